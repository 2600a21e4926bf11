import { hash } from 'node:crypto'
import type { StandPage } from '#shared/api/sync'
import { familiesOf } from '#server/features/guests/families'
import { selectEntries, visibleEntries } from '#server/features/leads/visible'
import { sealedSince } from '#server/features/sealing/roster'
import { loadStandAndEvent } from '#server/features/stands/stands'
import type { Db } from '#server/platform/db/schema'
import { readSetting } from '#server/platform/db/settings'

const ENTRIES_PER_PAGE = 500

/** What changed for a stand since `cursor`: sealed guests, and the entries of its leads. */
export async function standSince(db: Db, exhibitorId: string, cursor: string | undefined): Promise<StandPage> {
  const { stand, event } = await loadStandAndEvent(db, exhibitorId)
  // Loaded here in slices, so that the stand's next scan need not do it while the doors wait for the event's lock.
  await familiesOf(db, event)
  const epoch = await readSetting(db, 'epoch')
  const fields = hash('sha256', event.sharedFields).slice(0, 8)
  const [, cursorEpoch, cursorFields, ...cursorVersions] = /^(.+):(\w+):(\d+):(\d+)$/.exec(cursor ?? '') ?? []
  const reset = cursor !== undefined && (cursorEpoch !== epoch || cursorVersions.some(number => Number(number) > event.counter))
  const isResealed = cursor !== undefined && cursorFields !== fields
  const [guestsSince = 0, entriesSince = 0] = reset || isResealed ? [] : cursorVersions.map(Number)

  const { sealed, guestIds, reached, remaining } = await sealedSince(db, event, stand, guestsSince)
  // Read after the guests: whatever changes in between has a later version, and comes again.
  const entries = selectEntries(db, exhibitorId)
  const changed = await entries.where('version', '>', entriesSince).orderBy('version').limit(ENTRIES_PER_PAGE).execute()
  const reachedEntry = changed.at(-1)?.version ?? entriesSince
  // An entry carries what its guest shares, so it comes again when that changes.
  const ofChangedGuests =
    guestIds.length === 0 || entriesSince === 0
      ? []
      : await entries.where('guestId', 'in', guestIds).where('heldBack', '=', 0).where('version', '<=', entriesSince).execute()
  const rows = [...ofChangedGuests, ...changed]

  return {
    reset,
    isResealed,
    cursor: `${epoch}:${fields}:${reached}:${reachedEntry}`,
    remaining: remaining || (changed.length === ENTRIES_PER_PAGE ? 1 : 0),
    sealed,
    entries: await visibleEntries(db, event, exhibitorId, rows),
    deleted: rows.filter(({ deleted }) => deleted).map(({ id }) => id),
  }
}
