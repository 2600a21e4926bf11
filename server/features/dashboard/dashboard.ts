import { sql } from 'kysely'
import { DASHBOARD_HOLD_MS, type Dashboard } from '#shared/api/dashboard'
import { listAreas } from '#server/features/areas/areas'
import { listStandsAtLimit } from '#server/features/leads/disclosures'
import { listStaffDevices } from '#server/features/pairing/devices'
import { listDeskScans } from '#server/features/scans/read'
import { tagOf } from '#server/features/sync/views'
import { nextChange } from '#server/platform/db/changes'
import type { Db } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { onStop } from '#server/platform/scheduling/lifecycle'
import { throttle } from '#server/platform/scheduling/throttle'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { countConflicts, listConflicts } from './conflicts'
import { loadTally, totalsOf } from './totals'

// However many watch and however busy the doors, an event's dashboard is computed no more often than this.
const GAP_MS = 250
const SCANS_SHOWN = 12
const CONFLICTS_SHOWN = 5

const longPolls = new Set<AbortController>()
let isStopping = false
onStop(() => {
  isStopping = true
  for (const poll of longPolls) poll.abort()
})

const loaderOf = cacheByEvent((db: Db, eventId) => throttle(() => loadDashboard(db, eventId), GAP_MS))

async function loadDashboard(db: Db, eventId: string): Promise<Dashboard> {
  const counted = await loadTally(db, eventId)
  const { event, venue } = counted
  const totals = totalsOf(counted)
  await yieldToScans()
  const state = {
    ...totals,
    ...(await countConflicts(db, eventId)),
    gates: venue.gates.map(({ id, name }) => ({ id, name })),
    areas: venue.inUse.areas.length > 0 ? await listAreas(db, eventId) : [],
    stands: await countStands(db, eventId),
    conflicts: (await listConflicts(db, eventId, { limit: CONFLICTS_SHOWN }, false)).items,
    scans: (await listDeskScans(db, eventId, { limit: SCANS_SHOWN })).items,
    devices: await listStaffDevices(db, eventId),
    standsAtLimit: await listStandsAtLimit(db, event),
  }
  return { tag: tagOf(state), ...state }
}

function countStands(db: Db, eventId: string): Promise<Dashboard['stands']> {
  const withAny = (table: 'invites' | 'devices') =>
    sql<number>`count(case when exists (
      select 1 from ${sql.table(table)} where "exhibitorId" = exhibitors.id and "revokedAt" is null
    ) then 1 end)`
  return db
    .selectFrom('exhibitors')
    .select(({ fn }) => [fn.countAll<number>().as('all'), withAny('invites').as('invited'), withAny('devices').as('paired')])
    .where('eventId', '=', eventId)
    .where('removedAt', 'is', null)
    .executeTakeFirstOrThrow()
}

/** A long poll: returns the dashboard once its tag differs from `knownTag`, or when the poll times out or the server stops. */
export async function dashboardAfter(db: Db, eventId: string, knownTag: string | undefined): Promise<Dashboard> {
  const poll = new AbortController()
  const timer = setTimeout(() => poll.abort(), isStopping ? 0 : DASHBOARD_HOLD_MS)
  longPolls.add(poll)
  try {
    for (;;) {
      // Listening starts before reading, so that no commit falls between the two.
      const changed = nextChange(eventId, poll.signal)
      const dashboard = await loaderOf(db, eventId)()
      if (dashboard.tag !== knownTag || poll.signal.aborted) return dashboard
      await changed
    }
  } finally {
    clearTimeout(timer)
    longPolls.delete(poll)
    poll.abort()
  }
}
