import * as v from 'valibot'
import { Area, ClockTime, ENTRY_RULES, Gate, Opening, Session, type EntryRule } from '../admission/model'
import { FORMATS } from '../codes/formats'
import { CalendarDate, Flag, Id, list, Name, oneOf, rule, text } from '../fields'
import { EXTRA_FIELD, OWN_FIELDS } from '../leads/sharing'
import { LIMITS } from '../limits'
import { isCalendarDate, isTimezone } from '../time'
import { NewRequirement } from './areas'
import { Brand, BrandSettings } from './brand'
import { helpDeskOrOrganiser, organiser, type Operations } from './operation'
import { Page } from './query'
import { Created, listOf } from './replies'

const Timezone = v.pipe(Name, v.check(isTimezone, rule('not_timezone')))

const TICKET_DAYS_RULE = rule('not_ticket_days')

/** `null` takes the dates away. A ticket type that `ticketDays` does not name is good on every day. */
const Settings = v.partial(
  v.object({
    startsOn: v.nullable(CalendarDate),
    endsOn: v.nullable(CalendarDate),
    dayStartsAt: ClockTime,
    language: v.pipe(text(35), v.regex(/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i, rule('not_language_tag'))),
    doorFields: list(Name, LIMITS.doorFields),
    ticketDays: v.pipe(
      v.unknown(),
      v.check(value => !Array.isArray(value), TICKET_DAYS_RULE),
      v.record(Name, v.pipe(list(CalendarDate, 366), v.nonEmpty(rule('empty'))), TICKET_DAYS_RULE),
    ),
  }),
)

/** The rule that suits an entrance. Everybody has left by the next day, so `after_exit` admits each guest on each day. */
export function entryRuleFor({ startsOn, endsOn }: Pick<Event, 'startsOn' | 'endsOn'>): EntryRule {
  return startsOn && endsOn && startsOn !== endsOn ? 'after_exit' : 'once'
}

export const NewEvent = v.object({
  name: Name,
  timezone: Timezone,
  ...Settings.entries,
  /** The first gate's rule: unless given, `after_exit` for a fair of several days and else `once`. */
  entry: v.optional(oneOf(ENTRY_RULES)),
})
export type NewEvent = v.InferOutput<typeof NewEvent>

const TicketPrefix = v.pipe(text(LIMITS.codeLength), v.regex(/^https?:\/\/[^/]+\//, rule('not_ticket_prefix')))

const SharedField = v.pipe(
  text(LIMITS.nameLength + EXTRA_FIELD.length),
  v.check(
    field => Object.hasOwn(OWN_FIELDS, field) || field.startsWith(EXTRA_FIELD),
    rule('not_shared_field', { options: Object.keys(OWN_FIELDS).join(', '), prefix: EXTRA_FIELD }),
  ),
)

export const EventChanges = v.partial(
  v.object({
    ...v.omit(NewEvent, ['entry']).entries,
    ticketPrefixes: list(TicketPrefix, 20),
    formats: v.pipe(v.array(oneOf(FORMATS), rule('not_list')), v.nonEmpty(rule('no_format_named'))),
    sharedFields: list(SharedField, 20),
    sharesByDefault: Flag,
    closesGuessableCodes: Flag,
    ...BrandSettings.entries,
  }),
)
export type EventChanges = v.InferOutput<typeof EventChanges>

/** Without dates it keeps the original's. With one of the two, it lasts as long. */
export const EventCopy = v.object({ name: Name, startsOn: v.nullish(CalendarDate), endsOn: v.nullish(CalendarDate) })
export type EventCopy = v.InferOutput<typeof EventCopy>

const Hours = v.pipe(
  Opening,
  v.check(({ date }) => date === undefined || isCalendarDate(date), rule('no_such_date')),
)

export const GateRules = v.object({
  name: Name,
  entry: v.optional(oneOf(ENTRY_RULES), 'once'),
  ticketTypes: v.optional(v.array(Name, rule('not_list')), []),
  hours: v.optional(v.array(Hours, rule('not_list')), []),
  areaId: v.nullish(Id),
  requires: NewRequirement,
})
export type GateRules = v.InferOutput<typeof GateRules>

export const Event = v.object({
  id: v.string(),
  name: v.string(),
  timezone: v.string(),
  demo: v.boolean(),
  ticketPrefixes: v.array(v.string()),
  formats: v.array(v.picklist(FORMATS)),
  sharedFields: v.array(v.string()),
  sharesByDefault: v.boolean(),
  // A phone may hold an event from a server that had none of these.
  closesGuessableCodes: v.optional(v.boolean()),
  startsOn: v.nullish(v.string()),
  endsOn: v.nullish(v.string()),
  dayStartsAt: v.optional(v.string()),
  language: v.optional(v.string()),
  doorFields: v.optional(v.array(v.string())),
  ticketDays: v.optional(v.record(v.string(), v.array(v.string()))),
  ...Brand.entries,
  deleteOn: v.nullish(v.string()),
})
export type Event = v.InferOutput<typeof Event>

/** The first gate is the default one. */
export const EventWithGates = v.object({
  ...Event.entries,
  gates: v.array(Gate),
  areas: v.optional(v.array(Area)),
  sessions: v.optional(v.array(Session)),
})
export type EventWithGates = v.InferOutput<typeof EventWithGates>

export const EVENT_OPERATIONS = {
  'GET /events': { summary: 'List events, newest first', who: organiser, scope: 'own_event', query: Page, reply: listOf(Event) },
  'POST /events': { summary: 'Create an event with one gate', who: organiser, body: NewEvent, status: 201, reply: Created },
  'GET /events/:event': {
    summary: 'An event with its gates, areas and sessions',
    who: helpDeskOrOrganiser,
    reply: EventWithGates,
  },
  'PATCH /events/:event': { summary: 'Change an event', who: organiser, body: EventChanges, reply: EventWithGates },
  'POST /events/:event/copies': {
    summary: 'Copy an event to other dates, with its settings, places and stands',
    who: organiser,
    scope: 'all_events',
    body: EventCopy,
    status: 201,
    reply: Created,
  },
  'POST /events/:event/gates': { summary: 'Add a gate', who: organiser, body: GateRules, status: 201, reply: Gate },
  'PUT /events/:event/gates/:gate': { summary: "Replace a gate's name and rules", who: organiser, body: GateRules, reply: Gate },
  'DELETE /events/:event/gates/:gate': { summary: 'Remove a gate; its scans stay', who: organiser, status: 204 },
} as const satisfies Operations
