import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { auditRuleOf } from '#server/app/audited'
import { newPlace, succeeds } from '../support/command'
import { client, createFair, fairAt, OMAR, scanOf, ZOE } from '../support/fair'
import { everythingStored, folderForTest, queryDatabase, serverForFile, serverForTest } from '../support/running-server'

const server = await serverForFile({ flags: ['--allow-private-targets'] })
const { url } = server

/** An organiser of one event sees no entry of the other tests. */
async function openDesk(at = url) {
  const fair = await createFair(at)
  const anna = await fair.pair({ role: 'organiser', eventOnly: true }, 'Anna')
  const [zoe, omar] = await fair.guests()
  const call = (method, path, body) => anna.call(method, `${fair.path}${path}`, body)
  const log = async (query = {}) => (await call('GET', `/audit?${new URLSearchParams(query)}`)).body.items
  return { fair, anna, zoe, omar, call, log, actions: async query => (await log(query)).map(({ action }) => action) }
}

it('logs a route that writes or exports by its definition, and none that only reads', () => {
  expect(auditRuleOf('GET /events/:event/guests.csv')).toMatchObject({ kind: 'export' })
  for (const name of ['GET /events/:event/guests', 'GET /events/:event/badges.svg', 'GET /metrics', 'POST /scans'])
    expect(auditRuleOf(name), name).toBeUndefined()
})

describe('an entry', () => {
  it('says who changed what and when, and outlives their device', async () => {
    const { fair, zoe, log } = await openDesk()
    const desk = await fair.pair({ role: 'help_desk' }, 'Foyer laptop')
    const start = Date.now()
    await desk.call('PATCH', `${fair.path}/guests/${zoe.id}`, {
      name: 'Zoë Berg',
      company: ZOE.company,
      extra: { Diet: 'Vegan' },
    })
    await fair.admin('DELETE', `/devices/${desk.id}`)
    const [revocation, edit] = await log()
    expect(edit).toMatchObject({
      deviceId: desk.id,
      deviceName: 'Foyer laptop',
      role: 'help_desk',
      action: 'guest.changed',
      message: 'Changed a guest',
      guestId: zoe.id,
      subjectName: 'Zoë Berg',
      changes: [
        { field: 'name', from: ZOE.name, to: 'Zoë Berg' },
        { field: 'extra:Diet', from: null, to: 'Vegan' },
      ],
    })
    expect(Date.parse(edit.at)).toBeGreaterThanOrEqual(start)
    expect(revocation).toMatchObject({ action: 'device.revoked', deviceId: null, role: 'organiser', subjectName: 'Foyer laptop' })
  })

  it('is made for each import, export, invite, pairing and setting', async () => {
    const { fair, call, log } = await openDesk()
    const gate = (await call('POST', '/gates', { name: 'North' })).body
    await call('PUT', `/gates/${gate.id}`, { name: 'North', hours: [{ from: '09:00', to: '17:00' }] })
    await call('PATCH', '', { name: 'Summer fair', timezone: 'Europe/Berlin' })
    await call('POST', '/invites', { role: 'door', gateId: gate.id, forbidsOverride: true })
    await call('GET', '/guests.csv')
    await call('DELETE', `/gates/${gate.id}`)
    const line = ({ message, subjectName, changes }) => [
      message,
      subjectName,
      ...changes.map(({ field, to }) => `${field}=${to}`),
    ]
    expect((await log()).toReversed().map(line)).toEqual([
      ['Created the event', 'Spring fair'],
      ['Imported a guest list: 3 new, 0 changed, 0 skipped', null],
      ['Made an invite', null, 'role=organiser', 'eventOnly=true'],
      ['Paired a device', 'Anna', 'role=organiser', 'eventOnly=true'],
      ['Added a gate', 'North'],
      ['Changed a gate', 'North', 'hours=09:00–17:00'],
      ["Changed the event's settings", 'Summer fair', 'name=Summer fair'],
      ['Made an invite', 'North', 'role=door', 'forbidsOverride=true'],
      ['Exported the guest list', null],
      ['Removed a gate', 'North'],
    ])
    const stand = await fair.addStand('Solar')
    const phone = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
    await phone.call('GET', `${fair.path}/exhibitors/${stand.id}/leads.csv`)
    expect((await log())[0]).toMatchObject({ action: 'leads.exported', deviceId: phone.id, subjectName: 'Solar' })
  })

  it("is not made for a refusal, a change of nothing, a repeat, a scan or a guest's pairing", async () => {
    const { fair, anna, zoe, call, actions } = await openDesk()
    const { code } = await fair.invite({ role: 'guest' })
    const before = await actions()
    await call('PATCH', `/guests/${zoe.id}`, { status: 'lost' })
    await call('PATCH', `/guests/${zoe.id}`, { name: ZOE.name })
    expect((await call('GET', `/badges.pdf?guest=${randomUUID()}`)).status).toBe(404)
    await anna.scan(scanOf(ZOE.code))
    await client(url)('POST', '/devices', { invite: code, name: "Zoë's phone" })
    const walkIn = { id: randomUUID(), name: 'Wal Kin' }
    for (let tries = 0; tries < 2; tries++) await call('POST', '/guests', walkIn)
    expect(await actions()).toEqual(['guest.added', ...before])
  })

  it('is made for each item that a small bulk action changed', async () => {
    const { fair, zoe, call, log } = await openDesk()
    const other = await createFair(url)
    const doors = [await fair.pair({ role: 'door' }, 'North phone'), await other.pair({ role: 'door' }, 'Not ours')]
    for (let tries = 0; tries < 2; tries++) await call('POST', '/devices/revocations', { ids: doors.map(({ id }) => id) })
    await call('POST', '/import/cancellations', { guestIds: [zoe.id, (await other.guests())[0].id] })
    expect(await log({ kind: 'revocation' })).toMatchObject([{ action: 'device.revoked', subjectName: 'North phone' }])
    expect(await log({ kind: 'edit' })).toMatchObject([
      { subjectName: ZOE.name, changes: [{ field: 'status', to: 'cancelled' }] },
    ])
    expect(JSON.stringify((await other.admin('GET', `${other.path}/audit`)).body)).not.toContain('Anna')
  })

  it('holds no code, token, password or secret address', async () => {
    const { anna, zoe, call, log } = await openDesk()
    const invite = (await call('POST', '/invites', { role: 'door' })).body
    const badge = (await call('POST', `/guests/${zoe.id}/codes`, {})).body
    const hook = (await call('POST', '/destinations', { url: `${url}/hook/firstsecret` })).body
    await call('PATCH', `/destinations/${hook.id}`, { url: `${url}/hook/secondsecret`, paused: true })
    expect((await log())[0].changes).toEqual([{ field: 'paused', from: false, to: true }, { field: 'url' }])
    const stored = JSON.stringify(await queryDatabase(server, 'select * from audit')).toLowerCase()
    for (const secret of [anna.token, invite.code, ZOE.code, badge.code, hook.secret, 'firstsecret', 'secondsecret'])
      expect(stored).not.toContain(secret.toLowerCase())
  })
})

describe('the log', () => {
  it('is searched by the words of sentences, names and values, filtered, counted and paged', async () => {
    const { anna, zoe, omar, call, actions } = await openDesk()
    await call('PATCH', `/guests/${zoe.id}`, { company: 'Müller & Söhne' })
    await call('POST', '/import/cancellations', { guestIds: [omar.id, ...Array.from({ length: 25 }, () => randomUUID())] })
    await call('GET', '/scans.csv')
    for (const q of ['zoe', 'mueller', 'anna nordl', 'changed zoë']) expect(await actions({ q }), q).toEqual(['guest.changed'])
    expect(await actions({ q: '%' })).toEqual([])
    expect(await actions({ kind: 'export' })).toEqual(['scans.exported'])
    expect(await actions({ subject: omar.id })).toEqual(['guests.setTo.cancelled'])
    const page = async cursor => (await call('GET', `/audit?device=${anna.id}&limit=3&cursor=${cursor}`)).body
    const first = await page('')
    expect([first.items.length, first.total]).toEqual([3, 4])
    expect(await page(first.next)).toMatchObject({ items: [{ action: 'device.paired' }], next: null })
  })

  it('shows what concerns the whole installation only to its organisers', async () => {
    const { fair, log } = await openDesk()
    const { id } = await fair.invite({ role: 'organiser' })
    expect((await fair.admin('GET', `${fair.path}/audit?subject=${id}`)).body.items).toHaveLength(1)
    expect(await log({ subject: id })).toEqual([])
  })

  it('keeps nothing personal of an erased guest, and still says who erased them', async () => {
    const { fair, call, log } = await openDesk()
    const { id } = (await call('POST', '/guests', { name: 'Quillon Vex' })).body
    await call('PATCH', `/guests/${id}`, { name: 'Quillon Wrex', extra: { Wheelchair: 'Needs a ramp' } })
    await fair.admin('DELETE', `/devices/${(await fair.pair({ role: 'guest', guestId: id }, "Quillon's phone")).id}`)
    await call('DELETE', `/guests/${id}`)
    const entries = await log({ subject: id })
    expect(entries).toHaveLength(5)
    expect(entries[0]).toMatchObject({ action: 'guest.erased', deviceName: 'Anna', subjectName: null })
    expect(await everythingStored(server)).not.toMatch(/quillon|wheelchair|needs a ramp/i)
  })

  it('is not taken back by a restore, which brings nothing of an erased or a lost guest into it', async () => {
    const place = await newPlace()
    const before = await serverForTest({ data: place.data })
    const { fair, zoe, omar, call, actions } = await openDesk(before.url)
    await call('PATCH', `/guests/${zoe.id}`, { company: 'Firstfirm' })
    const file = join(folderForTest(), 'fair.backup')
    await succeeds(before, 'backup', file)
    await call('DELETE', `/guests/${zoe.id}`)
    await call('PATCH', `/guests/${omar.id}`, { company: 'Keptfirm' })
    const late = (await call('POST', '/guests', { name: 'Late Comer' })).body
    await call('PATCH', `/guests/${late.id}`, { company: 'Lostfirm' })
    const logged = await actions()
    await before.stop()

    await succeeds(place, 'restore', file)
    const after = await serverForTest({ data: place.data })
    const { items } = (await fairAt(after.url, fair.id).admin('GET', `${fair.path}/audit`)).body
    expect(items.map(({ action }) => action)).toEqual(logged)
    expect(items).toContainEqual(expect.objectContaining({ changes: [{ field: 'company', from: OMAR.company, to: 'Keptfirm' }] }))
    expect(JSON.stringify(await queryDatabase(after, 'select * from audit'))).not.toMatch(
      /firstfirm|nordlicht|lindgren|lostfirm|comer/i,
    )
  })
})
