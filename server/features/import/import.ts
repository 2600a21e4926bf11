import type { ImportOptions, ImportPreview, ImportReport } from '#shared/api/import'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { resolveWaitingLeads } from '#server/features/leads/entries'
import { Refusal } from '#server/platform/refusal'
import { planLayout } from './layout'
import { Merge } from './merge'
import { watched } from './progress'
import { readGuestList } from './read-guest-list'
import type { ListedGuest } from './read-row'
import { readTable } from './read-table'
import { storeChanges } from './store'
import { addTicketPrefixes, ticketPrefixesOf } from './ticket-prefixes'
import { inTurns } from './slices'

// SQLite has one writer, so doors get their turn between these.
const ROWS_PER_TRANSACTION = 500
const PREVIEW_GUESTS = 5
const PREVIEW_ROWS = 100

export function importGuests(db: Db, eventId: string, bytes: Buffer, options: ImportOptions = {}): Promise<ImportReport> {
  return watched(eventId, options.job, async progress => {
    const table = await readTable(bytes, options)
    const list = await readGuestList(table, planLayout(table, options), options, rows => (progress.done = rows))
    const merge = await Merge.begin(db, eventId, list, options.ownCodes)
    // First, so that a door never takes an imported ticket for a link.
    const prefixes = await ticketPrefixesOf(list.guests)
    await inEvent(db, eventId, write => addTicketPrefixes(write, prefixes))
    Object.assign(progress, { done: 0, total: list.guests.length })
    for await (const rows of inTurns(list.guests, ROWS_PER_TRANSACTION)) {
      await inEvent(db, eventId, async write => {
        merge.passOver(await storeChanges(write, await merge.changesFor(write.trx, rows)))
      })
      progress.done += rows.length
    }
    await inEvent(db, eventId, resolveWaitingLeads)
    const { outcome, missing } = await merge.finish()
    return { ...outcome, missing }
  })
}

/** What `importGuests` would do. A fault that other options could mend is part of the answer. */
export function previewImport(db: Db, eventId: string, bytes: Buffer, options: ImportOptions): Promise<ImportPreview> {
  return watched(eventId, options.job, async progress => {
    const table = await readTable(bytes, options)
    const plan = planLayout(table, options)
    const list = await readGuestList(table, plan, options, rows => (progress.done = rows)).catch((error: unknown) => {
      if (error instanceof Refusal && error.status === 422) return error
      throw error
    })
    if (list instanceof Refusal) return { layout: plan.layout, problem: { code: list.code, message: list.message }, guests: [] }

    const merge = await Merge.begin(db, eventId, list, options.ownCodes)
    for await (const rows of inTurns(list.guests, ROWS_PER_TRANSACTION)) await merge.changesFor(db, rows)
    const { outcome, missing } = await merge.finish()
    return {
      layout: plan.layout,
      guests: list.guests
        .filter(({ fault }) => !fault)
        .slice(0, PREVIEW_GUESTS)
        .map(sampleOf),
      outcome: {
        ...outcome,
        skipped: outcome.skipped.slice(0, PREVIEW_ROWS),
        notes: outcome.notes.slice(0, PREVIEW_ROWS),
        skippedCount: outcome.skipped.length,
        missingCount: missing.length,
      },
    }
  })
}

function sampleOf({ row, code, details }: ListedGuest): ImportPreview['guests'][number] {
  const { name = '', email = '', company = '', ticketType = '', status = '' } = details
  return { row, code, name, email, company, ticketType, status }
}
