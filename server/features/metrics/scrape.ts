import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client'
import { LOG_OUTCOMES } from '#shared/api/scans'
import { DOOR_ROLES } from '#shared/roles'
import { selectEvents } from '#server/features/events/events'
import { listDestinations } from '#server/features/integrations/destinations'
import { listFeedClients } from '#server/features/integrations/feed-clients'
import { listStaffDevices } from '#server/features/pairing/devices'
import { useInstallation } from '#server/platform/installation'
import { feedConnections, registry } from '#server/platform/instruments'
import { throttle } from '#server/platform/scheduling/throttle'
import { countOutcomes } from './scan-counts'

const GAP_MS = 100

collectDefaultMetrics({ register: registry })

/** Prometheus's text format. What the database knows is read from it, so those figures survive a restart. */
export const scrape = throttle(async () => {
  const { db } = useInstallation()
  const stored = new Registry()
  const about = (name: string, help: string, ...labels: string[]) => ({
    name,
    help,
    labelNames: ['event', ...labels],
    registers: [stored],
  })
  const scans = new Counter(about('foyer_scans_total', "Entries of the scan log, by the server's first answer.", 'outcome'))
  const devices = new Gauge(about('foyer_devices', 'Paired devices that scan.', 'role', 'state'))
  const unsent = new Gauge(about('foyer_device_unsent', 'Items that devices last reported in their outboxes.'))
  const backlog = new Gauge(about('foyer_delivery_backlog', 'Messages that a consumer has not taken.', 'kind', 'consumer'))

  for (const row of await selectEvents(db).execute()) {
    const event = row.id
    const counts = await countOutcomes(db, row)
    for (const outcome of LOG_OUTCOMES) scans.inc({ event, outcome }, counts.get(outcome) ?? 0)

    for (const role of [...DOOR_ROLES, 'exhibitor'])
      for (const state of ['online', 'silent']) devices.set({ event, role, state }, 0)
    unsent.set({ event }, 0)
    for (const device of await listStaffDevices(db, event)) {
      if (!device.revoked) devices.inc({ event, role: device.role, state: device.silent ? 'silent' : 'online' })
      unsent.inc({ event }, device.unsent)
    }

    feedConnections.inc({ event }, 0)
    for (const { id, kind, backlog: count } of await listDestinations(db, event))
      backlog.set({ event, kind, consumer: id }, count)
    for (const { id, backlog: count } of await listFeedClients(db, event))
      backlog.set({ event, kind: 'feed', consumer: id }, count)
  }
  const text = await Registry.merge([stored, registry]).metrics()
  // prom-client names three gauges `_total`, which promtool allows only for counters and the untyped. Dashboards read these names.
  return text.replace(/^(# TYPE nodejs_\w+_total) gauge$/gm, '$1 untyped')
}, GAP_MS)
