import type { StandImportOptions, StandImportPreview, StandImportReport } from '#shared/api/stand-import'
import type { StandDetails } from '#shared/api/stands'
import { describeProblem, problem } from '#shared/problem'
import { newStandRow } from '#server/features/stands/stands'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { describeRows } from '../import'
import { LayoutRefusal, readRecords } from '../read-records'
import { STAND_LIST } from './headings'
import { detailsOf, planStands, type StandList, type StandPlan } from './plan'

const ROWS_PER_STATEMENT = 500

/** Stores the whole list, or nothing of it. */
export async function importStands(
  db: Db,
  eventId: string,
  bytes: Buffer,
  options: StandImportOptions,
): Promise<StandImportReport> {
  const list = await readStandList(bytes, options)
  // The plan is made outside the transaction, where it holds up no door. If the stands change meanwhile, it is made again.
  for (;;) {
    const stamp = await stampOf(db, eventId)
    const plan = await planFor(db, eventId, list)
    const isStored = await inEvent(db, eventId, async write => {
      const isCurrent = (await stampOf(write.trx, eventId)) === stamp
      if (isCurrent) await store(write, plan)
      return isCurrent
    })
    if (isStored) return reportOf(list, plan)
  }
}

/** What `importStands` would do. A refusal that other options could avoid is returned as `problem`, with the layout. */
export async function previewStands(
  db: Db,
  eventId: string,
  bytes: Buffer,
  options: StandImportOptions,
): Promise<StandImportPreview> {
  try {
    const list = await readStandList(bytes, options)
    return { layout: list.layout, outcome: await reportOf(list, await planFor(db, eventId, list)) }
  } catch (error) {
    if (!(error instanceof LayoutRefusal)) throw error
    const { layout, code, message, params } = error as LayoutRefusal<keyof StandDetails>
    return { layout, problem: { code, message, params } }
  }
}

async function readStandList(bytes: Buffer, options: StandImportOptions): Promise<StandList> {
  const list = await readRecords(bytes, STAND_LIST, options)
  const { columns } = list.layout
  // "Stand" heads names as well as numbers. If it holds numbers, the names are under a heading that is not known.
  const areNumbers = list.records.every(({ values }) => /^(\p{L}{0,2}[\s./-]?\d[\w\s./-]{0,6})?$/u.test(values.name ?? ''))
  if (!options.columns && areNumbers && columns.some(({ field, samples }) => field === 'ignore' && samples.length > 0)) {
    const heading = columns.find(({ field }) => field === 'name')?.heading ?? ''
    throw new LayoutRefusal(problem('ambiguous_columns.numbers_as_names', { heading }), list.layout)
  }
  return list
}

async function planFor(db: Db, eventId: string, list: StandList): Promise<StandPlan> {
  return planStands(list, await db.selectFrom('exhibitors').selectAll().where('eventId', '=', eventId).orderBy('seq').execute())
}

/** Changes whenever a stand is added, changed or deleted. */
async function stampOf(db: Db, eventId: string): Promise<string> {
  const stands = db.selectFrom('exhibitors').where('eventId', '=', eventId)
  const { versions } = await stands.select(({ fn }) => fn.sum('version').as('versions')).executeTakeFirstOrThrow()
  return String(versions)
}

async function store(write: EventWrite, { added, stored }: StandPlan): Promise<void> {
  const rows = [...stored.map(stand => ({ ...stand, version: write.next() })), ...added.map(row => newStandRow(write, row))]
  const columns = ['version', 'name', 'listedName', 'hall', 'number', 'email'] as const
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    await write.trx
      .insertInto('exhibitors')
      .values(rows.slice(start, start + ROWS_PER_STATEMENT))
      .onConflict(conflict =>
        conflict.column('id').doUpdateSet(({ ref }) => Object.fromEntries(columns.map(name => [name, ref(`excluded.${name}`)]))),
      )
      .execute()
  }
}

async function reportOf({ warnings }: StandList, plan: StandPlan): Promise<StandImportReport> {
  const { added, changes, unchanged } = plan
  return {
    created: added.length,
    updated: changes.length - added.length,
    unchanged,
    skipped: await describeRows(plan.skipped),
    notes: await describeRows(plan.notes),
    warnings: warnings.map(warning => describeProblem(warning)),
    warningCodes: warnings,
    changes,
    missing: plan.missing.map(stand => ({ id: stand.id, ...detailsOf(stand) })),
  }
}
