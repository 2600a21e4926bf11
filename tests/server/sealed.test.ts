import { hkdfSync } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { newBookingCode } from '#shared/codes/booking'
import { markOf, openBox } from '~/offline/seals'
import { INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { KIM, openStand } from '../support/stand'

const { url } = await serverForFile()
const minutesAgo = minutes => new Date(Date.now() - minutes * 60_000).toISOString()

/** What this code opens in a page of the sealed roster. */
function open({ salt, sealed }, code) {
  const id = Buffer.from(hkdfSync('sha256', code, salt, 'foyer seal id', 12)).toString('base64')
  const box = new Map(sealed.flatMap(({ seals }) => seals)).get(id)
  return box && openBox(salt, code, box)
}
const sealsIn = ({ sealed }) => sealed.flatMap(({ seals }) => seals)

describe('the sealed roster', () => {
  it("opens a guest's details with their code, at this stand, and with nothing else", async () => {
    const { fair, ida, join } = await openStand(url, [ZOE, INES, { ...OMAR, shares: 'no' }])
    const [page, elsewhere] = [await ida.sync(), await (await join('Rival', await fair.addStand('Wind'))).sync()]
    expect(await open(page, ZOE.code)).toEqual({ name: ZOE.name, email: ZOE.email, company: ZOE.company, phone: '', more: [] })
    expect(sealsIn(page)).toHaveLength(2)
    expect(await open(page, OMAR.code)).toBeUndefined()
    await expect(openBox(page.salt, ZOE.code, sealsIn(page)[1][1])).rejects.toThrow()
    expect(await open({ ...elsewhere, salt: page.salt }, ZOE.code)).toBeUndefined()
  })

  it('leaves out codes that can be guessed, whose leads resolve on the server and are then found by their mark', async () => {
    const codes = ['40112233445566778899001', 'AB12CD', 'SPRINGFAIR-BERLIN-HALL-X7K2', 'SPRINGFAIR-BERLIN-HALL-P9Q4']
    const { ida } = await openStand(
      url,
      codes.map(code => ({ code, name: `Holder ${code.length}` })),
    )
    expect(sealsIn(await ida.sync())).toEqual([])
    await ida.scan(scanOf('ab12cd'))
    const { entries, salt } = await ida.sync()
    expect(entries).toMatchObject([{ mark: await markOf(salt, 'AB12CD'), shared: { name: 'Holder 6' } }])
  })

  it('comes in pages, and then only as details change: a check-in is no change', async () => {
    const guests = Array.from({ length: 1200 }, (_, index) => ({ code: newBookingCode(), name: `Guest ${index}` }))
    const { fair, ida } = await openStand(url, guests)
    const pages = [await ida.sync()]
    while (pages.at(-1).remaining > 0) pages.push(await ida.sync())
    expect(pages.length).toBeGreaterThan(1)
    expect(pages.flatMap(sealsIn)).toHaveLength(1200)
    await (await fair.pair({ role: 'door' })).scan(scanOf(guests[0].code))
    expect(await ida.sync()).toMatchObject({ sealed: [], entries: [] })

    const [first] = await fair.guests()
    const { code } = (await fair.admin('POST', `${fair.path}/guests/${first.id}/codes`, {})).body
    const change = await ida.sync()
    expect(change.sealed).toMatchObject([{ guest: pages[0].sealed[0].guest }])
    expect([await open(change, first.code), (await open(change, code)).name]).toEqual([undefined, first.name])
  })

  it("drops an erased guest's seal and entries", async () => {
    const { fair, ida } = await openStand(url)
    const scan = scanOf(ZOE.code)
    await ida.scan(scan)
    await ida.sync()
    await fair.admin('DELETE', `${fair.path}/guests/${(await fair.guests())[0].id}`)
    expect(await ida.sync()).toMatchObject({ sealed: [{ seals: [] }], entries: [], deleted: [scan.id] })
  })
})

describe('the organiser', () => {
  it('chooses the shared fields, for leads old and new, and phones start afresh', async () => {
    const { fair, ida, leads } = await openStand(url, [{ ...ZOE, Mobile: '555', Role: 'Buyer', Diet: 'Nuts' }])
    await ida.scan(scanOf(ZOE.code))
    await ida.sync()
    expect((await fair.admin('GET', `${fair.path}/extra-fields`)).body).toEqual(['Mobile', 'Role', 'Diet'])
    expect((await fair.admin('PATCH', fair.path, { sharedFields: ['code'] })).status).toBe(422)
    await fair.admin('PATCH', fair.path, { sharedFields: ['name', 'extra:Mobile', 'extra:Role'] })
    const details = { name: ZOE.name, email: '', company: '', phone: '555', more: [{ label: 'Role', value: 'Buyer' }] }
    expect(await leads()).toMatchObject([details])
    const page = await ida.sync()
    expect(page).toMatchObject({ isResealed: true, reset: false, entries: [{ shared: details }] })
    expect(await open(page, ZOE.code)).toEqual(details)
  })

  it('sets a default, which holds for everyone for whom nobody chose', async () => {
    const { fair, ida } = await openStand(url, [ZOE, OMAR])
    await fair.importGuests([{ ...OMAR, shares: 'yes' }])
    await ida.sync()
    await fair.admin('PATCH', fair.path, { sharesByDefault: false })
    await fair.importGuests([INES])
    expect((await fair.guests()).map(({ shares }) => shares)).toEqual([false, true, false])
    expect((await ida.sync()).sealed).toMatchObject([{ seals: [] }, { seals: [] }])
  })
})

describe('a guest', () => {
  async function zoeAtStand() {
    const scene = await openStand(url)
    const zoe = await scene.fair.pair({ role: 'guest', guestId: (await scene.fair.guests())[0].id })
    await scene.ida.write(written({ code: ZOE.code, text: 'Our own words' }))
    await scene.sendForm(written({ ...ZOE, phone: '555', message: 'Her words' }), zoe.token)
    await scene.ida.sync()
    return {
      ...scene,
      zoe,
      choose: choice => zoe.call('POST', '/choices', written(choice)),
      me: async () => (await zoe.call('GET', `${scene.fair.path}/sync`)).body.fair.me,
      csv: async () => (await scene.ida.call('GET', `${scene.path}/leads.csv`)).body,
    }
  }
  const TRACES = /Zoë|zoe@|Nordlicht|Her words|,555,/

  it('sees their badge and who has their details, and the lead says how and when they were given', async () => {
    const { stand, me, leads } = await zoeAtStand()
    expect(await me()).toMatchObject({
      badge: { ...ZOE, shares: true },
      holders: [{ exhibitorId: stand.id, isWithdrawn: false }],
    })
    expect(await leads()).toMatchObject([
      { consents: [{ how: 'badge', by: 'default', at: expect.any(String) }, { how: 'form' }] },
    ])
  })

  it('withdraws from one stand: the export at once, its phones at their next sync, and no other stand', async () => {
    const { fair, stand, ida, join, choose, me, csv } = await zoeAtStand()
    const rival = await join('Rival', await fair.addStand('Wind'))
    await choose({ shares: false, exhibitorId: stand.id })
    expect(await csv()).not.toMatch(TRACES)
    expect(await csv()).toContain('Our own words')
    const page = await ida.sync()
    expect(page).toMatchObject({ sealed: [{ seals: [] }], entries: [{ isWithheld: true }, { isWithheld: true }] })
    expect(JSON.stringify([page, (await ida.call('POST', '/badges/lookup', { code: ZOE.code })).body])).not.toMatch(TRACES)
    expect(await ida.scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'not_shared' }])
    expect(await rival.scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'lead_captured' }])
    expect((await me()).holders).toContainEqual(expect.objectContaining({ exhibitorId: stand.id, isWithdrawn: true }))

    await choose({ shares: true, exhibitorId: stand.id, writtenAt: minutesAgo(5) })
    expect(await csv()).not.toMatch(TRACES)
    await choose({ shares: true, exhibitorId: stand.id })
    expect(await csv()).toContain(ZOE.email)
  })

  it('stops sharing, which no import, default or older choice undoes, and can still send a form', async () => {
    const { fair, zoe, choose, sendForm, csv, leads } = await zoeAtStand()
    await choose({ shares: false })
    await choose({ shares: true, writtenAt: minutesAgo(5) })
    await fair.importGuests([{ ...ZOE, shares: 'yes' }])
    await fair.admin('PATCH', fair.path, { sharesByDefault: true })
    expect(await csv()).not.toMatch(TRACES)
    await sendForm(written({ name: 'Z. L.', email: 'private@example.org' }), zoe.token)
    expect(await leads()).toMatchObject([{ name: 'Z. L.', company: '', phone: '', consents: [{ how: 'form' }] }])
  })

  it('who joined by the poster can take back a form, and nobody else can', async () => {
    const { fair, stand, ida, sendForm, leads } = await openStand(url)
    const [kim, stranger] = [await fair.pair({ role: 'guest' }), await fair.pair({ role: 'guest' })]
    await sendForm(written(KIM), kim.token)
    await ida.sync()
    await stranger.call('POST', '/choices', written({ shares: false, exhibitorId: stand.id }))
    expect(await leads()).toMatchObject([KIM])
    await kim.call('POST', '/choices', written({ shares: false, exhibitorId: stand.id }))
    expect((await ida.sync()).entries).toMatchObject([{ contact: null, isWithheld: true }])
  })
})
