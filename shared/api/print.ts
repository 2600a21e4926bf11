import * as v from 'valibot'
import { oneOf, rule } from '../fields'
import { LIMITS } from '../limits'
import { GuestSelection } from './guests'
import { helpDeskOrOrganiser, organiser, type Operations } from './operation'
import { count, param, rawParam, textParam } from './query'
import { ProblemCode } from './replies'

/** The sheets and rolls that badges can be printed on. */
export const BADGE_LAYOUTS = [
  'a4',
  'a4-large',
  'a4-labels',
  'letter',
  'letter-labels',
  'a6',
  'label',
  'label-54',
  'label-4x3',
] as const
export type BadgeLayout = (typeof BADGE_LAYOUTS)[number]

export const BADGE_ORDERS = ['name', 'surname'] as const
export type BadgeOrder = (typeof BADGE_ORDERS)[number]

export const SIGN_PAPERS = ['a4', 'letter', 'a5', 'a3'] as const
export type SignPaper = (typeof SIGN_PAPERS)[number]

/** A multiple of every layout's badges per sheet, so that no part ends in the middle of a sheet. */
export const BADGES_IN_PART = 1200

/** Something that will not print as it should. `id` and `name` are those of a guest, a stand or the event. */
export const PrintProblem = v.object({
  id: v.string(),
  name: v.string(),
  reason: v.picklist(['unprintable', 'dense_code', 'no_code']),
  characters: v.array(v.string()),
  message: v.string(),
  ...ProblemCode.entries,
})
export type PrintProblem = v.InferOutput<typeof PrintProblem>

/** `problems` is cut short where there are very many; `problemCount` is not. */
export const PrintPlan = v.object({ pages: v.number(), problems: v.array(PrintProblem), problemCount: v.number() })
export type PrintPlan = v.InferOutput<typeof PrintPlan>

export const BadgePlan = v.object({
  ...PrintPlan.entries,
  badges: v.number(),
  perPage: v.number(),
  /** Each with the names on its first and last badge. */
  parts: v.array(v.object({ part: v.number(), badges: v.number(), first: v.string(), last: v.string() })),
  ticketTypes: v.array(v.object({ name: v.string(), badges: v.number() })),
})
export type BadgePlan = v.InferOutput<typeof BadgePlan>

/** `origin` is the address that the signs' codes lead to. */
export const SignPlan = v.object({ ...PrintPlan.entries, origin: v.string() })

function choiceParam<const T extends readonly [string, ...string[]]>(options: T) {
  const description = `One of ${options.join(', ')}. The first is the default.`
  return param(description, v.pipe(v.string(), v.toLowerCase(), oneOf(options)), options[0] as string)
}

const BadgeQuery = v.object({
  layout: choiceParam(BADGE_LAYOUTS),
  // An empty id is the caller's mistake, and must not print the whole list.
  guest: rawParam("A guest's id, for that badge alone.", v.pipe(v.string(rule('repeated')), v.nonEmpty(rule('empty_guest')))),
  ticketType: textParam('Only guests with this ticket type.'),
  order: choiceParam(BADGE_ORDERS),
  part: param(`Only this run of ${BADGES_IN_PART} badges, counted from 1.`, count()),
  skip: param('Places to leave empty on the first sheet.', count(), '0'),
})
export type BadgeQuery = v.InferOutput<typeof BadgeQuery>

export const PaperQuery = v.object({ paper: choiceParam(SIGN_PAPERS) })
const SignQuery = v.object({ ...PaperQuery.entries, stand: textParam("A stand's id, for that sign alone.") })
const page = param('The page to show, counted from 1.', count(), '1')

const someBadges = { who: organiser, query: v.omit(BadgeQuery, ['guest']), body: GuestSelection, maxBytes: LIMITS.selectionBytes }

export const PRINT_OPERATIONS = {
  'GET /events/:event/badges/plan': {
    summary: 'Count the badges of a print, and list what will not print as it should',
    who: helpDeskOrOrganiser,
    query: BadgeQuery,
    reply: BadgePlan,
  },
  'GET /events/:event/badges.pdf': {
    summary: 'Print badges',
    who: helpDeskOrOrganiser,
    query: BadgeQuery,
    reply: 'application/pdf',
  },
  'POST /events/:event/badges/plan': { summary: 'Plan the print of these guests alone', ...someBadges, reply: BadgePlan },
  'POST /events/:event/badges.pdf': { summary: "Print these guests' badges", ...someBadges, reply: 'application/pdf' },
  'GET /events/:event/badges.svg': {
    summary: 'Preview a page of badges',
    who: organiser,
    query: v.object({ ...BadgeQuery.entries, page }),
    reply: 'image/svg+xml',
  },
  'GET /events/:event/signs/plan': {
    summary: 'Count the stand signs of a print, and list what will not print as it should',
    who: organiser,
    query: SignQuery,
    reply: SignPlan,
  },
  'GET /events/:event/signs.pdf': { summary: 'Print stand signs', who: organiser, query: SignQuery, reply: 'application/pdf' },
  'GET /events/:event/signs.svg': {
    summary: 'Preview a stand sign',
    who: organiser,
    query: v.object({ ...SignQuery.entries, page }),
    reply: 'image/svg+xml',
  },
  'POST /events/:event/poster.pdf': {
    summary: 'Make an open guest invite, and print it as a poster',
    who: organiser,
    query: PaperQuery,
    reply: 'application/pdf',
  },
  'GET /events/:event/poster.svg': {
    summary: 'Preview the poster, without an invite',
    who: organiser,
    query: v.object({ ...PaperQuery.entries, page }),
    reply: 'image/svg+xml',
  },
} as const satisfies Operations
