// The full demo's gates, rooms and programme.
import type { Gate, Session } from '#shared/admission/model'
import type { GateRules } from '#shared/api/events'
import { addArea } from '#server/features/areas/areas'
import { saveSession } from '#server/features/areas/sessions'
import { loadEvent } from '#server/features/events/events'
import { addGate } from '#server/features/events/gates'
import type { Db } from '#server/platform/db/schema'
import { FIELDS, ticketTypes, WORKSHOPS } from './people'

const TALKS = [
  'Opening: what we will make next',
  'Timber towers, ten years on',
  'Buying for repair',
  'Robots on small shop floors',
  'Heat pumps for old factories',
  'Packaging that comes back',
  'What a product passport must say',
  'Glass without gas',
  'Hiring when nobody applies',
  'Start-up pitches',
  'The last mile by cargo bike',
  'Quiet rooms: acoustics on a budget',
  'Water in a closed loop',
  'From prototype to the first thousand',
  'Textiles from yesterday’s textiles',
  'Panel: who pays for the grid?',
  'Lighting a hall with half the power',
  'Exporting for the first time',
  'Sensors that last twenty years',
  'Design awards',
  'Composites you can take apart',
  'Supply chains after the storm',
  'Pricing a service, not a machine',
  'Closing: the year ahead',
]
const STAGE_HOURS = ['10:00-11:00', '11:30-12:30', '13:30-15:00', '15:30-17:00']
const FORUM_HOURS = ['10:30-11:30', '12:00-13:00', '14:00-15:00', '15:30-16:30']
const WORKSHOP_HOURS = ['09:30-11:00', '11:15-12:45', '13:30-15:00', '15:15-16:45']

export interface DemoVenue {
  /** The busiest first. */
  entrances: Gate[]
  lounge: Gate
  bags: Gate
  rooms: Gate[]
  sessions: Session[]
}

export async function addVenue(db: Db, eventId: string, dates: string[]): Promise<DemoVenue> {
  const gate = (name: string, rules: Partial<GateRules> = {}) =>
    addGate(db, eventId, { name, entry: 'after_exit', ticketTypes: [], hours: [], ...rules })
  const area = async (name: string, capacity: number | null, door: string, rules: Partial<GateRules> = {}) =>
    gate(door, { ...rules, areaId: (await addArea(db, eventId, { name, capacity })).id })

  const entrances = [...(await loadEvent(db, eventId)).gates, await gate('North entrance'), await gate('Car park')]
  const stage = await area('Main stage', 400, 'Main stage door')
  const forum = await area('Forum', 120, 'Forum door')
  const workshop = await area('Workshop room', 24, 'Workshop door')
  const loungeTypes = ticketTypes().flatMap(({ name, hasLounge }) => (hasLounge ? name : []))
  const lounge = await area('Lounge', 60, 'Lounge door', { ticketTypes: loungeTypes })
  const bags = await area('Welcome bags', null, 'Bag counter', { entry: 'once' })

  const sessions: Session[] = []
  async function add({ areaId = '' }: Gate, date: string, hours: string, name = '', isBooked = false) {
    const [from = '', to = ''] = hours.split('-')
    const requires = isBooked ? { field: FIELDS.workshops, values: [name] } : null
    sessions.push(await saveSession(db, eventId, { name, areaId, date, from, to, capacity: null, requires }))
  }
  const titles = TALKS.values()
  for (const date of dates) {
    for (const [slot, hours] of STAGE_HOURS.entries()) {
      const talks = [[stage, hours] as const, [forum, FORUM_HOURS[slot] ?? ''] as const]
      for (const [room, time] of talks.toSorted((a, b) => a[1].localeCompare(b[1])))
        await add(room, date, time, titles.next().value)
      await add(workshop, date, WORKSHOP_HOURS[slot] ?? '', WORKSHOPS[slot], true)
    }
  }
  return { entrances, lounge, bags, rooms: [stage, forum, workshop], sessions }
}
