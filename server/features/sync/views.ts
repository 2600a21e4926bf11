// What a device is sent of its event and its guests. An app of sync version 1 knows one day and one perimeter.
import { hash } from 'node:crypto'
import { stayAround } from '#shared/admission/calendar'
import { isSpent, usesOf } from '#shared/admission/decide'
import type { Gate, Passage, RosterGuest } from '#shared/admission/model'
import { inScanOrder } from '#shared/admission/presence'
import { matchRequirements } from '#shared/admission/rules'
import type { Fair } from '#shared/api/sync'
import { joinFacts, t } from '#shared/i18n'
import type { StoredVenue } from '#server/features/events/venue'
import { forDoors, type DoorColumns } from '#server/features/guests/extra'

export const tagOf = (value: unknown) => hash('sha256', JSON.stringify(value), 'base64url').slice(0, 16)

/** How guests are written for a door. When `tag` changes, the door fetches every guest again. */
export interface RosterView {
  tag: string
  present: (guest: DoorColumns, passages: Passage[]) => Omit<RosterGuest, 'codes' | 'undone'>
}

const views = new WeakMap<StoredVenue, RosterView>()

export function currentView(venue: StoredVenue): RosterView {
  const known = views.get(venue)
  if (known) return known
  const required = [...venue.inUse.gates, ...venue.inUse.sessions].filter(({ requires }) => requires)
  const metBy = matchRequirements(required)
  const view: RosterView = {
    tag: tagOf([venue.doorFields, required.map(({ id, requires }) => [id, requires]).sort()]),
    present(guest, passages) {
      const meets = required.length > 0 ? metBy(JSON.parse(guest.extra)) : []
      return { ...forDoors(guest, venue), meets: meets.length > 0 ? meets : undefined, passages }
    },
  }
  views.set(venue, view)
  return view
}

/**
 * Version 1 counts all of a guest's passages against any gate. So it gets only those that count at the gate of its invite, or
 * else at the first, and offline it comes as near to `decide` as it can. The server flags what it admits wrongly.
 * `isOutdated` is the event's `needsCurrentDoors`.
 */
export function firstVersionView(venue: StoredVenue, gateId: string | null | undefined, isOutdated: boolean): RosterView {
  const { gates, sessions } = venue.inUse
  const gate = gates.find(({ id }) => id === gateId) ?? (gates[0] as Gate)
  const day = stayAround(Date.now(), venue)
  const isUncounted = gate.entry === 'always' || sessions.some(({ areaId }) => areaId === gate.areaId)
  // An exit at the turn of the day also ends the entries that the door remembers itself.
  const turn: Passage[] = day.date ? [{ id: day.date, direction: 'out', at: day.start, gateId: gate.id }] : []
  const isPlain = !isOutdated && venue.doorFields.length === 0
  // Leaving the grounds leaves every area.
  const countsHere = ({ areaId, direction }: Passage) => areaId === gate.areaId || (!areaId && direction === 'out')

  return {
    tag: isPlain ? '' : tagOf([gate.areaId, gate.entry, day.start, isUncounted, venue.doorFields]),
    present(guest, history) {
      const { admits, answers = [], ...details } = forDoors(guest, venue)
      const hasEntriesLeft = admits && !isSpent(gate, usesOf(gate, inScanOrder(history), Date.now(), venue), admits)
      const counted = isUncounted || hasEntriesLeft ? [] : history.filter(countsHere)
      const passages = counted.map(({ id, direction, at, gateId: through }) => ({ id, direction, at, gateId: through }))
      const attention = joinFacts(details.attention, ...answers.map(({ field, value }) => `${field}: ${value}`))
      return { ...details, attention, passages: gate.entry === 'after_exit' ? [...turn, ...passages] : passages }
    },
  }
}

type Common = Omit<Fair, 'publicUrl'>

/** For stands and guests, who admit nobody, and for doors of version 1, which refuse a reply with an unknown entry rule. */
export function withoutRules({ areas: _a, sessions: _s, doorFields: _d, ticketDays: _t, ...fair }: Common): Common {
  const gates = fair.gates.map(({ id, name, entry, ticketTypes, hours }): Gate => {
    return { id, name, entry: entry === 'always' ? 'after_exit' : entry, ticketTypes, hours }
  })
  return { ...fair, gates }
}

/** The event's name is the one text from the server that a door of version 1 always shows. */
export function withUpdateNotice(fair: Common): Common {
  return { ...fair, name: t('door.updateNotice', { event: fair.name }) }
}

/** Whether a door of version 1 would decide some scans wrongly while offline. */
export function needsCurrentDoors({ startsOn, inUse: { gates, areas } }: StoredVenue, hasGroups: boolean): boolean {
  return Boolean(startsOn) || hasGroups || areas.length > 0 || gates.some(({ entry, requires }) => entry === 'always' || requires)
}
