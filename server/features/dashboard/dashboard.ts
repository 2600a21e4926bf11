import { DASHBOARD_HOLD_MS, type Dashboard } from '#shared/api/dashboard'
import { loadEventRow } from '#server/features/events/events'
import { loadVenue } from '#server/features/events/venue'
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
import { loadTotals } from './totals'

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
  const totals = await loadTotals(db, eventId)
  await yieldToScans()
  const event = await loadEventRow(db, eventId)
  const state = {
    ...totals,
    ...(await countConflicts(db, eventId)),
    gates: (await loadVenue(db, event)).gates.map(({ id, name }) => ({ id, name })),
    conflicts: (await listConflicts(db, eventId, { limit: CONFLICTS_SHOWN }, false)).items,
    scans: (await listDeskScans(db, eventId, { limit: SCANS_SHOWN })).items,
    devices: await listStaffDevices(db, eventId),
    standsAtLimit: await listStandsAtLimit(db, event),
  }
  return { tag: tagOf(state), ...state }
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
