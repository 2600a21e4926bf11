// Stores the full demo's past, through the code that stores real scans and notes.
import { randomUUID } from 'node:crypto'
import type { Note } from '#shared/api/leads'
import { LIMITS } from '#shared/limits'
import { addDays } from '#shared/time'
import { recordContactForm } from '#server/features/leads/forms'
import { recordNotes } from '#server/features/leads/notes'
import { writeBatches } from '#server/features/scans/commit'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import type { Dice } from './dice'
import { companyNumber, inventName, slugOf } from './people'
import { MINUTE, type PlannedScan } from './visits'

// A commit for each scan would take minutes. So doors send every few minutes, and stands every few hours.
const DOORS_SEND_MS = 5 * MINUTE
const STANDS_SEND_MS = 180 * MINUTE

const NOTES = [
  'Wants a quote for 200 units by March.',
  'Send the catalogue and the price list.',
  'Uses a competitor. The contract ends in summer.',
  'Asked for a visit to their plant.',
  'Looking for a distributor in the north.',
  'Needs samples first. Call next week.',
]
const TAGS = ['Buyer', 'Wants a quote', 'Partner', 'Press']

/** Stores those of the scans that have reached the server by `now`, and returns them. */
export async function storeScans(db: Db, eventId: string, planned: PlannedScan[], now: number): Promise<PlannedScan[]> {
  const commitOf = ({ device, sentAt }: PlannedScan) => {
    const standSends = Math.min(Math.ceil(sentAt / STANDS_SEND_MS) * STANDS_SEND_MS, now - DOORS_SEND_MS)
    return Math.floor((device.exhibitorId ? Math.max(sentAt, standSends) : sentAt) / DOORS_SEND_MS)
  }
  const past = planned.filter(({ sentAt }) => sentAt <= now).sort((a, b) => commitOf(a) - commitOf(b) || a.sentAt - b.sentAt)

  await inEvent(db, eventId, async write => {
    let receivedAt = 0
    for (const commit of Map.groupBy(past, commitOf).values()) {
      receivedAt = Math.max(receivedAt, ...commit.map(({ sentAt }) => sentAt))
      // The doors' scans keep their order, on which the verdicts depend.
      const batches = Map.groupBy(commit, ({ device, scan }) => (device.exhibitorId ? device.id : scan.id))
      const all = Array.from(batches.values(), items => ({ ...(items[0] as PlannedScan), scans: items.map(({ scan }) => scan) }))
      const perWrite = LIMITS.batchItems / 4
      for (let start = 0; start < all.length; start += perWrite)
        await writeBatches(write, all.slice(start, start + perWrite), receivedAt)
    }
  })
  return past
}

/** Notes and ratings on some of the stands' scans, and a few contact forms. */
export async function storeNotes(db: Db, dice: Dice, scans: PlannedScan[]): Promise<void> {
  const atStands = scans.filter(({ device }) => device.exhibitorId)
  const noted = atStands.filter(() => dice.chance(0.15))
  for (const [device, items] of Map.groupBy(noted, ({ device }) => device)) {
    const notes = items.map(({ scan: { code, scannedAt } }): Note => {
      const followUp = dice.chance(0.4) ? addDays(scannedAt.slice(0, 10), 7) : undefined
      const facts = { rating: dice.pick([3, 4, 5, 2, 1], 1.5), addTags: [dice.pick(TAGS, 1.5)], followUp }
      return { id: randomUUID(), code, writtenAt: scannedAt, text: dice.pick(NOTES), facts }
    })
    await recordNotes(db, device, notes)
  }
  for (const { device, scan } of atStands.filter(() => dice.chance(0.02))) {
    const name = inventName(dice)
    const company = companyNumber(Math.floor(dice.between(120, 700)))
    const contact = { name, company, email: `${slugOf(name, '.')}@${slugOf(company)}.example`, phone: '' }
    const form = { ...contact, id: randomUUID(), writtenAt: scan.scannedAt, message: 'Please send me your catalogue.' }
    await recordContactForm(db, device.exhibitorId ?? '', undefined, form)
  }
}
