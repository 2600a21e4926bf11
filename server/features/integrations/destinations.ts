import { randomUUID } from 'node:crypto'
import {
  DEFAULT_TOPIC,
  type Delivery,
  type Destination,
  type DestinationChanges,
  type DestinationKind,
  type NewDestination,
} from '#shared/api/integrations'
import { t } from '#shared/i18n'
import { inEvent } from '#server/platform/db/in-event'
import type { DestinationRow } from '#server/platform/db/integration-rows'
import { flag, isoOrNull, type Db } from '#server/platform/db/schema'
import { useInstallation } from '#server/platform/installation'
import { refusal, Refusal } from '#server/platform/refusal'
import { attempt, openTransport } from './attempt'
import { presentDelivery, saveAttempts } from './deliveries'
import { restartWorker, withWorkerStopped } from './delivery-worker'
import { urlProblem } from './guard'
import { countBacklog, readMessages } from './messages'
import { newSigningSecret } from './webhook'

const MAX_DESTINATIONS = 20
const KINDS: Record<string, DestinationKind> = { 'http:': 'webhook', 'https:': 'webhook', 'mqtt:': 'mqtt', 'mqtts:': 'mqtt' }

function kindOf(address: string): DestinationKind {
  const url = URL.parse(address)
  const kind = url?.hostname && KINDS[url.protocol]
  if (!url || !kind) throw refusal('bad_input.destination_url')
  if (kind === 'mqtt' && (url.username || url.password || url.pathname.length > 1)) throw refusal('bad_input.broker_url')
  const fault = urlProblem(url, useInstallation().allowsPrivateTargets)
  if (fault) throw new Refusal(fault)
  return kind
}

/** A field that is left out keeps its value. */
function columnsOf(kind: DestinationKind, { url, topic, username, password }: DestinationChanges) {
  if (kind === 'mqtt') return { url, topic, username, secret: password }
  if (topic || username || password) throw refusal('bad_input.broker_fields')
  return { url }
}

export async function addDestination(db: Db, eventId: string, input: NewDestination): Promise<Destination> {
  const kind = kindOf(input.url)
  const { topic = DEFAULT_TOPIC, username = '', secret = kind === 'webhook' ? newSigningSecret() : '' } = columnsOf(kind, input)
  const row = await inEvent(db, eventId, async ({ trx, next }) => {
    if ((await selectDestinations(trx, eventId).execute()).length >= MAX_DESTINATIONS)
      throw refusal('bad_input.too_many_destinations', { max: MAX_DESTINATIONS })
    const seq = next()
    const cursor = input.fromStart ? 0 : seq
    return trx
      .insertInto('destinations')
      .values({ id: randomUUID(), eventId, seq, kind, url: input.url, secret, topic, username, paused: 0, cursor })
      .returningAll()
      .executeTakeFirstOrThrow()
  })
  restartWorker(db, row.id)
  return present(db, row)
}

function selectDestinations(db: Db, eventId: string) {
  return db.selectFrom('destinations').selectAll().where('eventId', '=', eventId).orderBy('seq')
}

export async function loadDestination(db: Db, ids: { event: string; destination: string }): Promise<DestinationRow> {
  const row = await selectDestinations(db, ids.event).where('id', '=', ids.destination).executeTakeFirst()
  if (!row) throw refusal('not_found.destination')
  return row
}

export async function listDestinations(db: Db, eventId: string): Promise<Destination[]> {
  const destinations = []
  for (const row of await selectDestinations(db, eventId).execute()) destinations.push(await present(db, row))
  return destinations
}

/** The cursor stays, so the backlog goes to the new address. */
export async function changeDestination(db: Db, row: DestinationRow, changes: DestinationChanges): Promise<void> {
  if (changes.url !== undefined && kindOf(changes.url) !== row.kind) throw refusal('bad_input.destination_kind')
  const paused = changes.paused === undefined ? undefined : flag(changes.paused)
  const columns = { ...columnsOf(row.kind, changes), paused, retryAt: null }
  await withWorkerStopped(db, row.id, () => db.updateTable('destinations').set(columns).where('id', '=', row.id).execute())
}

export function removeDestination(db: Db, { id }: DestinationRow): Promise<void> {
  return withWorkerStopped(db, id, () => db.deleteFrom('destinations').where('id', '=', id).execute())
}

/** Gives up the message that is failing, for a receiver that will never take it. */
export function skipMessage(db: Db, { id, eventId }: DestinationRow): Promise<void> {
  return withWorkerStopped(db, id, async () => {
    const { cursor, failure } = await loadDestination(db, { event: eventId, destination: id })
    const [first] = failure ? await readMessages(db, eventId, cursor) : []
    if (!first) throw refusal('bad_input.nothing_to_skip')
    const { type, id: scanId, seq } = first.message
    const skipped = { at: Date.now(), type, scanId, delivered: false, detail: t('integrations.result.skipped'), ms: 0 }
    await saveAttempts(db, id, [skipped], { cursor: seq, failure: null, retryAt: null })
  })
}

export async function testDestination(db: Db, row: DestinationRow): Promise<Delivery> {
  const transport = await openTransport(row)
  const payload = {
    id: `test_${randomUUID()}`,
    type: 'test',
    at: Date.now(),
    data: { type: 'test', serverId: row.eventId },
  } as const
  const result = await attempt(row, transport, payload, null)
  transport.close()
  const seq = await saveAttempts(db, row.id, [result])
  if (result.delivered && row.failure) restartWorker(db, row.id)
  return presentDelivery({ ...result, seq, delivered: flag(result.delivered) })
}

async function present(db: Db, row: DestinationRow): Promise<Destination> {
  const { id, kind, url, secret, topic, username, failure, retryAt } = row
  return {
    id,
    kind,
    url,
    ...(kind === 'mqtt' ? { secret: null, topic, username } : { secret, topic: null, username: null }),
    paused: row.paused === 1,
    backlog: await countBacklog(db, row),
    failure,
    retryAt: isoOrNull(retryAt),
  }
}
