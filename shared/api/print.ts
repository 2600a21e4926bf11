import * as v from 'valibot'

/** What badges can be printed on, in the words of its packet. */
export const BADGE_LAYOUTS = {
  a4: 'A4: 10 cards of 90 × 54 mm',
  'a4-large': 'A4: 4 cards of A6',
  'a4-labels': 'A4: 8 stickers, Avery L7165',
  letter: 'Letter: 6 cards of 4 × 3 in',
  'letter-labels': 'Letter: 8 stickers, Avery 5395',
  a6: 'A6: one card a page',
  label: 'Roll: 62 × 100 mm, Brother',
  'label-54': 'Roll: 54 × 101 mm, Dymo',
  'label-4x3': 'Roll: 4 × 3 in, Zebra',
} as const
export type BadgeLayout = keyof typeof BADGE_LAYOUTS

export const BADGE_ORDERS = { name: 'Name', surname: 'Surname' } as const
export type BadgeOrder = keyof typeof BADGE_ORDERS

export const SIGN_PAPERS = { a4: 'A4', letter: 'Letter', a5: 'A5', a3: 'A3' } as const
export type SignPaper = keyof typeof SIGN_PAPERS

/** Fills whole sheets of every layout. */
export const BADGES_IN_PART = 1200

/** Something that will not print as it should. `id` and `name` are those of a guest, a stand or the event. */
export const PrintProblem = v.object({
  id: v.string(),
  name: v.string(),
  reason: v.picklist(['unprintable', 'dense_code', 'no_code']),
  characters: v.array(v.string()),
  message: v.string(),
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
