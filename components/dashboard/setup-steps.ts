// The way from a new event to a fair that is ready to open. Each step links to the very form that does it.
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { formatList, t } from '#shared/i18n'
import { describeGate } from '~/components/gates/rules'

interface Step {
  title: string
  text: string
  action: string
  to: string
  isDone?: boolean
  /** A fair can open without it. */
  isOptional?: boolean
}

const NAMES_SHOWN = 4

export function setupSteps(dashboard: Dashboard, event: EventWithGates, page: string): Step[] {
  const { gates, areas = [] } = event
  const onlyGate = gates.length === 1 ? gates[0] : undefined
  const { guests, stands, devices, scans } = dashboard
  const doors = devices.filter(({ role, revoked }) => role === 'door' && !revoked).length
  const namesOr = (places: { name: string }[], counted: string) =>
    places.length > NAMES_SHOWN ? counted : formatList(places.map(({ name }) => name))
  const steps: (Step | false)[] = [
    {
      title: t('dashboard.setup.guests'),
      text: guests > 0 ? t('dashboard.setup.guestsDone', { count: guests }) : t('dashboard.setup.guestsHelp'),
      action: t('dashboard.setup.guestsAction'),
      to: `${page}/import`,
      isDone: guests > 0,
    },
    {
      title: t('dashboard.setup.stands'),
      text: stands.all > 0 ? t('dashboard.setup.standsDone', { count: stands.all }) : t('dashboard.setup.standsHelp'),
      action: t('dashboard.setup.standsAction'),
      to: `${page}/stands/import`,
      isDone: stands.all > 0,
      isOptional: true,
    },
    stands.all > 0 && {
      title: t('dashboard.setup.invites'),
      text:
        stands.invited > 0
          ? t('dashboard.setup.invitesDone', { invited: stands.invited, paired: stands.paired, count: stands.all })
          : t('dashboard.setup.invitesHelp'),
      action: t('dashboard.setup.invitesAction'),
      to: `${page}/stands?open=invites`,
      isDone: stands.invited === stands.all,
    },
    {
      title: t('dashboard.setup.areas'),
      text: namesOr(areas, t('dashboard.setup.areaCount', { count: areas.length })) || t('dashboard.setup.areasHelp'),
      action: t('dashboard.setup.areasAction'),
      to: `${page}/areas?open=new`,
      isDone: areas.length > 0,
      isOptional: true,
    },
    {
      title: t('dashboard.setup.gates'),
      text: onlyGate
        ? t('dashboard.setup.gateRules', { gate: onlyGate.name, rules: describeGate(onlyGate, event) })
        : namesOr(gates, t('dashboard.setup.gateCount', { count: gates.length })),
      action: t('dashboard.setup.gatesAction'),
      to: `${page}/gates?open=new`,
      isDone: gates.length > 1,
      isOptional: true,
    },
    {
      title: t('dashboard.setup.print'),
      text: t('dashboard.setup.printHelp'),
      action: t('dashboard.setup.printAction'),
      to: `${page}/print`,
      isOptional: true,
    },
    {
      title: t('dashboard.setup.doors'),
      text: doors > 0 ? t('dashboard.setup.doorsDone', { count: doors }) : t('dashboard.setup.doorsHelp'),
      action: t('dashboard.setup.doorsAction'),
      to: `${page}/devices?open=new`,
      isDone: doors > 0,
    },
    {
      title: t('dashboard.setup.scan'),
      text: t('dashboard.setup.scanHelp'),
      action: t('dashboard.setup.scanAction'),
      to: '/scan',
      isDone: scans.length > 0,
      isOptional: true,
    },
  ]
  return steps.filter(step => step !== false)
}
