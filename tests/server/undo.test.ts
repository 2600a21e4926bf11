import { describe, expect, it } from 'vitest'
import { createFair, OMAR, scanOf, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()

async function doorAtFair() {
  const fair = await createFair(url)
  return { fair, door: await fair.pair({ role: 'door' }) }
}
const undoOf = scan => scanOf(scan.code, { undoes: scan.id })
const outcomes = results => results.map(({ outcome }) => outcome)
const minutesAgo = minutes => new Date(Date.now() - minutes * 60_000).toISOString()

describe('an undo', () => {
  it('gives the ticket back, and both stay in the log', async () => {
    const { fair, door } = await doorAtFair()
    const scan = scanOf(ZOE.code)
    await door.scan(scan)
    expect(outcomes(await door.scan(undoOf(scan)))).toEqual(['undone'])
    expect(await fair.attendance()).toMatchObject({ checkedIn: 0 })
    expect(await fair.scans()).toMatchObject([{ outcome: 'admitted', undone: true }, { undoes: scan.id }])
    expect(outcomes(await door.scan(scanOf(ZOE.code)))).toEqual(['admitted'])
  })

  it.each([
    ['an earlier batch', (undo, scan) => [[undo], [scan]]],
    ['the same batch', (undo, scan) => [[undo, scan]]],
    ['order, each sent twice', (undo, scan) => [[scan, undo], [scan], [undo]]],
  ])('holds when it arrives in %s', async (_, batchesOf) => {
    const { fair, door } = await doorAtFair()
    const scan = scanOf(ZOE.code, { shown: 'admitted' })
    for (const batch of batchesOf(undoOf(scan), scan)) await door.scan(...batch)
    expect(await fair.scans()).toHaveLength(2)
    expect(await fair.attendance()).toMatchObject({ checkedIn: 0, conflicts: 0 })
  })

  it('holds when its target reports what the door showed only afterwards', async () => {
    const { fair, door } = await doorAtFair()
    const scan = scanOf(ZOE.code)
    await door.scan(scan, undoOf(scan), { ...scan, shown: 'admitted' })
    expect(await fair.attendance()).toMatchObject({ checkedIn: 0 })
  })

  it('of the first of two admissions clears the conflict of the second', async () => {
    const { fair, door } = await doorAtFair()
    const first = scanOf(ZOE.code, { shown: 'admitted', scannedAt: minutesAgo(5) })
    await door.scan(first, scanOf(ZOE.code, { shown: 'admitted' }))
    expect(await fair.attendance()).toMatchObject({ checkedIn: 1, conflicts: 1 })
    await door.scan(undoOf(first))
    expect(await fair.attendance()).toMatchObject({ checkedIn: 1, conflicts: 0 })
  })

  it('reaches the other doors', async () => {
    const { fair, door } = await doorAtFair()
    const scan = scanOf(ZOE.code)
    await door.scan(scan)
    const { cursor } = (await door.call('GET', `${fair.path}/sync`)).body.roster
    await (await fair.pair({ role: 'door' })).scan(undoOf(scan))
    const { guests } = (await door.call('GET', `${fair.path}/sync?cursor=${cursor}`)).body.roster
    expect(guests).toMatchObject([{ name: ZOE.name, passages: [], undone: [scan.id] }])
  })

  it("changes nothing in another event, and is not an exhibitor's to make", async () => {
    const [{ fair, door }, other] = [await doorAtFair(), await doorAtFair()]
    const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: (await fair.addStand('Kite')).id })
    const [stored, late] = [scanOf(ZOE.code), scanOf(OMAR.code)]
    await door.scan(stored)
    for (const device of [other.door, exhibitor]) await device.scan(undoOf(stored), undoOf(late))
    await door.scan(late)
    expect(await fair.attendance()).toMatchObject({ checkedIn: 2 })
  })
})

describe('"admit anyway"', () => {
  it('counts the guest, and is flagged with its reason', async () => {
    const { fair, door } = await doorAtFair()
    await fair.importGuests([{ ...ZOE, status: 'on_hold' }])
    await door.scan(scanOf(ZOE.code, { shown: 'admitted', override: 'Paid in cash' }))
    expect(await fair.scans()).toMatchObject([
      { outcome: 'on_hold', shown: 'admitted', conflict: true, override: 'Paid in cash' },
    ])
    expect(await fair.attendance()).toMatchObject({ checkedIn: 1 })
  })

  it('of an unknown code is flagged until it is undone', async () => {
    const { fair, door } = await doorAtFair()
    const scan = scanOf('NOBODY', { shown: 'admitted', override: 'Has a receipt' })
    expect(await door.scan(scan)).toMatchObject([{ conflict: true }])
    await door.scan(undoOf(scan))
    expect(await fair.attendance()).toMatchObject({ conflicts: 0 })
  })

  it('is rejected without the verdict that goes with it', async () => {
    const { door } = await doorAtFair()
    expect(await door.scan(scanOf(ZOE.code, { override: 'Why not' }))).toMatchObject([
      { outcome: 'rejected', reason: 'override needs shown to be admitted.' },
    ])
  })
})
