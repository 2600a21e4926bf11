import type { H3Event } from 'h3'
import { findEvent } from '#server/features/events/events'
import type { Db, EventRow } from '#server/platform/db/schema'
import { sendTable } from '#server/platform/http/replies'
import { refusal } from '#server/platform/refusal'
import type { SpreadsheetFormat, Table } from '#server/platform/spreadsheets'

export async function sendExport(
  { db, params, http }: { db: Db; params: { event: string }; http: H3Event },
  tableOf: (db: Db, event: EventRow) => Table | Promise<Table>,
  format: SpreadsheetFormat,
): Promise<void> {
  const event = await findEvent(db, params.event)
  if (!event) throw refusal('not_found.event')
  await sendTable(http, event.name, await tableOf(db, event), format)
}
