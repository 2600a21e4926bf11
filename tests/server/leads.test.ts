import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import { client, createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { KIM, openStand as openStandAt } from '../support/stand'

const { url } = await serverForFile()
const openStand = () => openStandAt(url)

describe('a badge at a stand', () => {
  it('is one lead however often it is scanned, and spends no ticket', async () => {
    const { fair, ida, leads } = await openStand()
    const scan = scanOf(ZOE.code)
    const results = await ida.scan(scan, scan, ...Array.from({ length: 8 }, () => scanOf(ZOE.code.toLowerCase())))
    expect(results.map(({ outcome }) => outcome)).toEqual(Array(10).fill('lead_captured'))
    expect(await leads()).toMatchObject([{ name: ZOE.name, email: ZOE.email, company: ZOE.company }])
    expect(await (await fair.pair({ role: 'door' })).scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'admitted' }])
  })

  it('tells nothing of a guest who does not share, or no longer does', async () => {
    const { fair, ida, leads } = await openStand()
    const scan = scanOf(OMAR.code)
    expect((await ida.call('POST', '/scans', { scans: [scan], details: true })).body.results).toEqual([
      { id: scan.id, outcome: 'not_shared', conflict: false },
    ])
    const hidden = { outcome: 'not_shared', name: '', email: '', company: '' }
    expect((await ida.call('POST', '/badges/lookup', { code: OMAR.code })).body).toMatchObject(hidden)
    await ida.scan(scanOf(ZOE.code))
    await fair.importGuests([{ ...ZOE, shares: 'no' }])
    expect(await leads()).toMatchObject([hidden, hidden])
  })

  it('is looked up without becoming a lead', async () => {
    const { ida, leads } = await openStand()
    expect((await ida.call('POST', '/badges/lookup', { code: ZOE.code })).body).toMatchObject({
      outcome: 'lead_captured',
      name: ZOE.name,
    })
    expect(await leads()).toEqual([])
  })

  it('keeps its notes under an unknown code until an import resolves it', async () => {
    const { fair, ida, leads } = await openStand()
    expect(await ida.scan(scanOf(INES.code))).toMatchObject([{ outcome: 'unknown_code' }])
    await ida.write(written({ code: INES.code, text: 'Late booking' }))
    await fair.importGuests([INES])
    await ida.scan(scanOf(INES.code))
    expect(await leads()).toMatchObject([{ name: INES.name, notes: [{ text: 'Late booking' }] }])
  })

  it('is rejected with the reason when the device has no stand', async () => {
    const device = await (await createFair(url)).pair({ role: 'exhibitor' })
    expect(await device.scan(scanOf(ZOE.code))).toMatchObject([
      { outcome: 'rejected', reason: expect.stringContaining('no stand') },
    ])
  })
})

describe('notes', () => {
  it('of two colleagues are both kept, once, in the order of writing', async () => {
    const { ida, join, leads } = await openStand()
    const cutShort = written({ code: ZOE.code, text: 'Wants a quote \uD83D' })
    expect(await ida.write(cutShort, cutShort)).toMatchObject([{ outcome: 'stored' }, { outcome: 'stored' }])
    await (await join('Ben')).write(written({ code: ZOE.code, text: 'Came by early', writtenAt: '2020-01-01T09:00:00Z' }))
    expect(await leads()).toMatchObject([
      {
        notes: [
          { author: 'Ben', text: 'Came by early' },
          { author: 'Ida', text: 'Wants a quote \uFFFD' },
        ],
      },
    ])
  })

  it("change only the rating, tags and answers that they name, so that nobody undoes a colleague's", async () => {
    const { ida, join, leads } = await openStand()
    const at = minute => ({ code: ZOE.code, writtenAt: `2020-01-01T09:0${minute}:00Z` })
    const [when, budget] = [
      { question: 'When?', answer: 'Soon' },
      { question: 'Budget?', answer: 'High' },
    ]
    await ida.write(written({ ...at(3), facts: { rating: 5, addTags: ['Hot'], dropTags: ['Press'], answers: [when] } }))
    await (
      await join('Ben')
    ).write(written({ ...at(1), facts: { rating: 2, followUp: '2027-03-15', addTags: ['Press', 'Buyer'], answers: [budget] } }))
    expect(await leads()).toMatchObject([
      { rating: 5, followUp: '2027-03-15', tags: ['Buyer', 'Hot'], answers: [budget, when], capturedBy: 'Ben' },
    ])
  })

  it("delete the entries that they name, for good and in any order, and spare a colleague's unseen words", async () => {
    const { ida, join, leads } = await openStand()
    const [scan, note] = [scanOf(ZOE.code), written({ code: ZOE.code, text: 'Wrong person' })]
    await ida.write(note, written({ deletes: [scan.id, note.id] }))
    await ida.scan(scan)
    expect(await ida.write(note)).toMatchObject([{ outcome: 'stored' }])
    expect(await leads()).toEqual([])
    await (await join('Ben')).write(written({ leadId: note.id, text: 'Written offline' }))
    expect(await leads()).toMatchObject([{ name: ZOE.name, notes: [{ text: 'Written offline' }] }])
  })

  it('are rejected one by one, also for new words under a used id', async () => {
    const { ida, leads } = await openStand()
    const note = written({ code: ZOE.code, text: 'First' })
    const results = await ida.write(
      note,
      written({ text: 'About nobody' }),
      written({ code: ZOE.code, text: 'x'.repeat(4001) }),
      { ...note, text: 'Second' },
    )
    expect(results.map(({ outcome }) => outcome)).toEqual(['stored', 'rejected', 'rejected', 'rejected'])
    expect(await leads()).toMatchObject([{ notes: [{ text: 'First' }] }])
  })

  it('start a lead from a card, which only that stand can add to or read', async () => {
    const { fair, ida, join, leads } = await openStand()
    const card = written({ contact: KIM, from: 'card' })
    await ida.write(
      card,
      written({ leadId: card.id, text: 'Send the catalogue' }),
      written({ code: ZOE.code, text: 'Ours', writtenAt: '2020-01-01T09:00:00Z' }),
    )
    const rival = await join('Rival', await fair.addStand('Wind'))
    expect(await rival.write(written({ leadId: card.id, text: 'Mine now' }))).toMatchObject([{ outcome: 'rejected' }])
    await rival.write(written({ deletes: [card.id] }))
    expect((await rival.sync()).entries).toEqual([])
    expect(await leads()).toMatchObject([{ ...KIM, source: 'card', notes: [{ text: 'Send the catalogue' }] }, { name: ZOE.name }])
  })
})

describe('the contact form', () => {
  it('needs no token, and stores a resent form once', async () => {
    const { stand, sendForm, leads } = await openStand()
    expect(stand.url).toBe(`${url}/stand/${stand.id}`)
    expect((await client(url)('GET', `/stands/${stand.id}`)).body).toMatchObject({
      id: stand.id,
      name: stand.name,
      eventName: 'Spring fair',
    })
    const form = written({ ...KIM, message: 'Please call' })
    await sendForm(form)
    expect((await sendForm(form)).body.results).toEqual([{ id: form.id, outcome: 'stored' }])
    expect((await sendForm({ ...form, message: 'Other words' })).status).toBe(422)
    expect(await leads()).toMatchObject([{ ...KIM, source: 'form', notes: [{ text: 'Please call' }] }])
  })

  it("joins a guest's lead by a personal invite, never by a typed email, and blanks nothing", async () => {
    const { fair, ida, sendForm, leads } = await openStand()
    await ida.scan(scanOf(ZOE.code))
    const zoe = await fair.pair({ role: 'guest', guestId: (await fair.guests())[0].id })
    await sendForm(written({ name: ZOE.name, email: ZOE.email, phone: '555' }), zoe.token)
    expect(await leads()).toMatchObject([{ company: ZOE.company, phone: '555' }])
    await sendForm(written({ name: 'Not Zoë', email: ZOE.email }))
    expect(await leads()).toHaveLength(2)
  })

  it('slows one sender down and lets a hall behind the same address through', async () => {
    const { sendForm, leads } = await openStand()
    const statuses = async forms => (await Promise.all(forms.map(form => sendForm(written(form))))).map(({ status }) => status)
    const flood = await statuses(Array(40).fill(KIM))
    expect(flood.filter(status => status === 429)).toHaveLength(30)
    const hall = await statuses(
      Array.from({ length: 150 }, (_, index) => ({ name: 'Guest', email: `guest${index}@example.org` })),
    )
    expect(new Set(hall)).toEqual(new Set([200]))
    expect(await leads()).toHaveLength(160)
  })

  it('takes a revoked phone for a stranger', async () => {
    const { fair, sendForm, leads } = await openStand()
    const zoe = await fair.pair({ role: 'guest', guestId: (await fair.guests())[0].id })
    await fair.admin('DELETE', `/devices/${zoe.id}`)
    expect((await sendForm(written(KIM), zoe.token)).status).toBe(200)
    expect(await leads()).toMatchObject([{ ...KIM, company: '' }])
  })
})

describe('leads.csv', () => {
  const download = ({ fair, stand, ida }) => ida.call('GET', `${fair.path}/exhibitors/${stand.id}/leads.csv`)

  it.each([
    ['one\ntwo', 'one\ntwo'],
    ['said "yes", twice; really', 'said "yes", twice; really'],
    ['=1+1', "'=1+1"],
    ['@SUM(A1)', "'@SUM(A1)"],
  ])('holds the note %j in one cell, as text', async (text, cell) => {
    const scene = await openStand()
    await scene.ida.write(written({ code: ZOE.code, text }))
    const { body, headers } = await download(scene)
    expect(headers.get('content-disposition')).toMatch(/^attachment; filename="[\w.-]+\.csv"/)
    expect(parse(body, { columns: true })).toMatchObject([
      { name: ZOE.name, email: ZOE.email, company: ZOE.company, notes: cell },
    ])
  })

  it('holds no booking code and nothing unshared, and nor does the list', async () => {
    const scene = await openStand()
    await scene.ida.write(...[ZOE, OMAR, INES].map(({ code }) => written({ code, text: 'Met' })))
    const { body } = await download(scene)
    expect(parse(body, { columns: true })).toHaveLength(3)
    for (const secret of [ZOE.code, OMAR.code, INES.code, OMAR.name, OMAR.email])
      expect(body + JSON.stringify(await scene.leads())).not.toContain(secret)
  })
})
