import type { ImportOptions, ImportOutcome, ImportPreview, ImportReport, RowReason } from '#shared/api/import'
import { formatNumber } from '#shared/i18n'
import { describeProblem, type Problem } from '#shared/problem'
import { resolveWaitingLeads } from '#server/features/leads/entries'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { Refusal } from '#server/platform/refusal'
import { planLayout } from './layout'
import { Merge, type MergeOutcome, type RowProblem } from './merge'
import { withProgress } from './progress'
import { readGuestList } from './read-guest-list'
import type { ListedGuest } from './read-row'
import { readTable } from './read-table'
import { forEachInSlices, inSlices } from './slices'
import { storeChanges } from './store'
import { addTicketPrefixes, ticketPrefixesOf } from './ticket-prefixes'

// SQLite has one writer, so scans are stored between these transactions.
const ROWS_PER_TRANSACTION = 500
const PREVIEW_GUESTS = 5
const PREVIEW_ROWS = 100

export function importGuests(db: Db, eventId: string, bytes: Buffer, options: ImportOptions = {}): Promise<ImportReport> {
  return withProgress(eventId, options.job, async progress => {
    const table = await readTable(bytes, options)
    const list = await readGuestList(table, planLayout(table, options), options, rows => (progress.done = rows))
    const merge = await Merge.begin(db, eventId, list, options)
    // First, so that a door never takes an imported ticket for a link.
    const prefixes = await ticketPrefixesOf(list.guests)
    await inEvent(db, eventId, write => addTicketPrefixes(write, prefixes))
    Object.assign(progress, { done: 0, total: list.guests.length })
    for await (const rows of inSlices(list.guests, ROWS_PER_TRANSACTION)) {
      await inEvent(db, eventId, async write => {
        merge.markSeen(await storeChanges(write, await merge.changesFor(write.trx, rows)))
      })
      progress.done += rows.length
    }
    await inEvent(db, eventId, resolveWaitingLeads)
    const { outcome, missing } = await merge.finish()
    return { ...(await describeOutcome(outcome)), missing }
  })
}

/** What `importGuests` would do. A refusal that other options could avoid is returned as `problem`, with the layout. */
export function previewImport(db: Db, eventId: string, bytes: Buffer, options: ImportOptions): Promise<ImportPreview> {
  return withProgress(eventId, options.job, async progress => {
    const table = await readTable(bytes, options)
    const plan = planLayout(table, options)
    const list = await readGuestList(table, plan, options, rows => (progress.done = rows)).catch((error: unknown) => {
      if (error instanceof Refusal && error.status === 422) return error
      throw error
    })
    if (list instanceof Refusal) {
      const { code, message, params } = list
      return { layout: plan.layout, problem: { code, message, params }, guests: [] }
    }

    const merge = await Merge.begin(db, eventId, list, options)
    for await (const rows of inSlices(list.guests, ROWS_PER_TRANSACTION)) await merge.changesFor(db, rows)
    const { outcome, missing } = await merge.finish()
    return {
      layout: plan.layout,
      guests: list.guests
        .filter(({ fault }) => !fault)
        .slice(0, PREVIEW_GUESTS)
        .map(sampleOf),
      outcome: {
        ...(await describeOutcome(outcome, PREVIEW_ROWS)),
        skippedCount: outcome.skipped.length,
        missingCount: missing.length,
      },
    }
  })
}

/** Adds the English sentences, to the first `maxRows` skipped rows and notes. The others are dropped. */
async function describeOutcome(
  { skipped, notes, kept, warnings, ...counts }: MergeOutcome,
  maxRows?: number,
): Promise<ImportOutcome> {
  return {
    ...counts,
    skipped: await describeRows(skipped.slice(0, maxRows)),
    notes: await describeRows(notes.slice(0, maxRows)),
    kept: await describeRows(kept),
    warnings: warnings.map(warning => describeProblem(warning)),
    warningCodes: warnings,
  }
}

/** The catalogue takes most of a second for 100,000 sentences, so it words each kind once and the rows fill the gaps. */
export async function describeRows(rows: RowProblem[]): Promise<RowReason[]> {
  const templates = new Map<string, string>()
  const described: RowReason[] = []
  await forEachInSlices(rows, ({ row, code, params }) => {
    const kind = `${code}.${params.cause}`
    const template = templates.get(kind) ?? templateOf({ code, params })
    templates.set(kind, template)
    const reason = template.replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = params[name]
      return typeof value === 'number' ? formatNumber(value) : String(value)
    })
    described.push({ row, reason, code, params })
  })
  return described
}

/** The problem's sentence with `{name}` in place of each param. No row's sentence has plural forms. */
function templateOf({ code, params }: Problem): string {
  const gaps = Object.entries(params).map(([name, value]) => [name, name === 'cause' ? value : `{${name}}`])
  return describeProblem({ code, params: Object.fromEntries(gaps) })
}

function sampleOf({ row, code, details }: ListedGuest): ImportPreview['guests'][number] {
  const { name = '', email = '', company = '', ticketType = '', status = '' } = details
  return { row, code, name, email, company, ticketType, status }
}
