import type { H3Event } from 'h3'
import type { BulkInvite, BulkOutcome, NewBulkInvites } from '#shared/api/bulk-invites'
import { loadEventRow } from '#server/features/events/events'
import { walkBulkInvites } from '#server/features/pairing/bulk-invites'
import type { Db } from '#server/platform/db/schema'
import { sendStream, sendTable } from '#server/platform/http/replies'
import { timeCellsToTheSecond, type SpreadsheetFormat } from '#server/platform/spreadsheets'

interface InviteCall {
  db: Db
  origin: string
  params: { event: string }
  body: NewBulkInvites
  http: H3Event
}

/** Streamed, because 100,000 invites as one string would hold up the doors. */
export function sendInvitesAsJson({ db, origin, params, body, http }: InviteCall, outcome: BulkOutcome): Promise<void> {
  async function* pieces() {
    yield Buffer.from(`${JSON.stringify(outcome).slice(0, -1)},"items":[`)
    let separator = ''
    for await (const invites of walkBulkInvites(db, origin, params.event, body)) {
      if (invites.length === 0) continue
      yield Buffer.from(separator + JSON.stringify(invites).slice(1, -1))
      separator = ','
    }
    yield Buffer.from(']}')
  }
  return sendStream(http, 'application/json', pieces())
}

export async function sendInviteTable({ db, origin, params, body, http }: InviteCall, format: SpreadsheetFormat): Promise<void> {
  const event = await loadEventRow(db, params.event)
  const isForStands = body.role === 'exhibitor'
  const timeCell = timeCellsToTheSecond(event.timezone)
  const rowOf = ({ name, email, hall = '', number = '', url, code, expiresAt }: BulkInvite) => [
    name,
    email,
    ...(isForStands ? [hall, number] : []),
    url,
    code,
    timeCell(expiresAt ? Date.parse(expiresAt) : null),
  ]
  async function* batches() {
    for await (const invites of walkBulkInvites(db, origin, event.id, body)) yield invites.map(rowOf)
  }
  const header = ['name', 'email', ...(isForStands ? ['hall', 'stand number'] : []), 'invite link', 'invite code', 'valid until']
  await sendTable(http, event.name, { name: isForStands ? 'stand invites' : 'guest invites', header, batches: batches() }, format)
}
