import type { H3Event } from 'h3'
import type { Db, EventRow } from '../db/schema'
import { findEvent } from '../events/events'
import { sendTable } from '../http/replies'
import { notFound } from '../refusal'
import type { SpreadsheetFormat, Table } from '../spreadsheet'

export async function sendExport(
  { db, params, http }: { db: Db; params: { event: string }; http: H3Event },
  tableOf: (db: Db, event: EventRow) => Table | Promise<Table>,
  format: SpreadsheetFormat,
): Promise<void> {
  const event = await findEvent(db, params.event)
  if (!event) throw notFound('event')
  await sendTable(http, event.name, await tableOf(db, event), format)
}
