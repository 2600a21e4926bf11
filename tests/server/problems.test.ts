import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { describeProblem } from '#shared/problem'
import { scanOf, written, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { KIM, openStand } from '../support/stand'

const { url } = await serverForFile()

/** Each receipt's catalogue key, once its code and params have given its English reason. */
function keysOf(receipts) {
  return receipts.map(({ outcome, code, params, reason }) => {
    expect(outcome).toBe('rejected')
    expect(describeProblem({ code, params })).toBe(reason)
    return [code, params.cause].filter(Boolean).join('.')
  })
}

describe('a rejected item has a code and params', () => {
  it('when it is a scan', async () => {
    const { fair } = await openStand(url)
    const [door, organiser] = [await fair.pair({ role: 'door' }), await fair.pair({ role: 'organiser' })]
    const [{ id }] = await door.scan(scanOf(ZOE.code))
    const spoilt = [
      { shown: 'lead_captured' },
      { override: 'Known' },
      { gateId: randomUUID() },
      { eventId: randomUUID() },
      { id },
    ]
    const receipts = await door.scan(...spoilt.map(more => scanOf('OTHER', more)))
    expect(keysOf(receipts)).toEqual(['bad_verdict', 'bad_override', 'unknown_gate', 'wrong_event', 'id_taken.scan'])
    const eventless = await organiser.scan(scanOf(ZOE.code), scanOf(ZOE.code, { eventId: randomUUID() }))
    expect(keysOf(eventless)).toEqual(['missing_event', 'not_found.event'])
    const standless = await fair.pair({ role: 'exhibitor' })
    expect(keysOf(await standless.scan(scanOf(ZOE.code)))).toEqual(['forbidden.no_stand'])
  })

  it('when it is a note, and keeps the sentence that released phones match', async () => {
    const { ida } = await openStand(url)
    const note = written({ code: ZOE.code, text: 'First' })
    const [, ...receipts] = await ida.write(note, written({ leadId: randomUUID(), text: 'Lost' }), { ...note, text: 'Second' })
    expect(keysOf(receipts)).toEqual(['unknown_lead', 'id_taken.entry'])
    expect(receipts[0].reason).toBe('leadId names no lead of this stand.')
  })

  it('when it comes in an outbox file', async () => {
    const { fair, stand, ida, sendForm } = await openStand(url)
    const guest = await fair.pair({ role: 'guest' })
    const form = written({ ...KIM, message: 'First' })
    await sendForm(form)
    const forgotten = more => ({
      kind: 'scan',
      deviceId: randomUUID(),
      device: { name: 'Phone', role: 'door', eventId: fair.id, exhibitorId: null, guestId: null, gateId: null, ...more },
      body: scanOf(ZOE.code),
    })
    const cases = {
      unknown_device: { kind: 'scan', deviceId: randomUUID(), body: scanOf(ZOE.code) },
      unknown_event: forgotten({ eventId: randomUUID() }),
      unknown_stand: forgotten({ exhibitorId: randomUUID() }),
      unknown_guest: forgotten({ guestId: randomUUID() }),
      'bad_input.form_id_taken': { kind: 'contact', deviceId: null, exhibitorId: stand.id, body: { ...form, message: 'Second' } },
      'bad_input.no_badge': { kind: 'choice', deviceId: guest.id, body: written({ shares: false }) },
      'forbidden.not_guest': { kind: 'choice', deviceId: ida.id, body: written({ shares: false }) },
      'bad_file.not_picture': { kind: 'picture', deviceId: ida.id, body: { id: randomUUID(), base64: btoa('text') } },
    }
    const items = Object.values(cases).map(item => ({ version: 1, ...item }))
    const { body } = await fair.admin('POST', '/outbox-files', { format: 'foyer-outbox', items })
    expect(keysOf(body.results)).toEqual(Object.keys(cases))
  })
})

it('gives a refusal the params of its sentence', async () => {
  const { fair } = await openStand(url)
  const errorOf = async (path, body) => (await fair.admin('POST', fair.path + path, body)).body.error
  expect(await errorOf('/guests', { name: 'Twin', code: ZOE.code })).toEqual({
    code: 'code_taken',
    params: { cause: 'held', name: ZOE.name },
    message: `This code already belongs to ${ZOE.name}. Use another, or leave it empty to get a new one.`,
  })
  expect(await errorOf('/invites', { role: 'guest', gateId: randomUUID() })).toEqual({
    code: 'bad_input',
    params: { cause: 'invite_role', field: 'gateId', role: 'door', given: 'guest' },
    message: 'gateId goes with the role door, not guest.',
  })
})
