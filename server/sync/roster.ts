import type { RosterPage } from '#shared/api/sync'
import type { Db } from '../db/schema'
import { readSetting } from '../db/settings'
import { passagesIn, selectPassages } from '../scans/passages'

const GUESTS_PER_PAGE = 1000

/** The guests that changed since `cursor`, each whole: codes and passages too. */
export async function rosterSince(db: Db, eventId: string, cursor: string | undefined): Promise<RosterPage> {
  const epoch = await readSetting(db, 'epoch')
  const { counter } = await db.selectFrom('events').select('counter').where('id', '=', eventId).executeTakeFirstOrThrow()
  const [, heldEpoch, held] = /^(.+):(\d+)$/.exec(cursor ?? '') ?? []
  // A cursor from the future means that an older copy of the database was put back by hand.
  const reset = cursor !== undefined && (heldEpoch !== epoch || Number(held) > counter)
  const since = cursor === undefined || reset ? 0 : Number(held)

  const changedAfter = (version: number) => db.selectFrom('guests').where('eventId', '=', eventId).where('version', '>', version)
  const changed = await changedAfter(since).selectAll().orderBy('version').limit(GUESTS_PER_PAGE).execute()
  const reached = changed.at(-1)?.version ?? since
  const { remaining } =
    changed.length < GUESTS_PER_PAGE
      ? { remaining: 0 }
      : await changedAfter(reached)
          .select(({ fn }) => fn.countAll<number>().as('remaining'))
          .executeTakeFirstOrThrow()

  // Read after the guests: whatever changes in between has a later version, and comes again.
  const present = changed.filter(({ erasedAt }) => !erasedAt)
  const ids = present.map(({ id }) => id)
  const codeRows =
    ids.length === 0
      ? []
      : await db.selectFrom('codes').select(['guestId', 'code', 'revokedAt']).where('guestId', 'in', ids).execute()
  const codes = Map.groupBy(codeRows, ({ guestId }) => guestId)
  const scans = Map.groupBy(await selectPassages(db, ids), ({ guestId }) => guestId)

  return {
    reset,
    remaining,
    cursor: `${epoch}:${reached}`,
    deleted: changed.filter(({ erasedAt }) => erasedAt).map(({ id }) => id),
    guests: present.map(({ id, name, company, ticketType, status, attention }) => ({
      id,
      name,
      company,
      ticketType,
      status,
      attention,
      codes: (codes.get(id) ?? []).map(({ code, revokedAt }) => ({ code, revoked: revokedAt !== null })),
      passages: passagesIn(scans.get(id) ?? []),
      undone: (scans.get(id) ?? []).filter(scan => scan.undone).map(scan => scan.id),
    })),
  }
}
