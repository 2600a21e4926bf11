import * as v from 'valibot'
import { bookingCodeFault } from './codes/booking'
import type { KeysUnder } from './i18n'
import { LIMITS } from './limits'
import { problem, type Problem } from './problem'
import { isCalendarDate, isDateTime } from './time'

/**
 * A schema's message: the key `errors.bad_input.<cause>` and its params, as JSON, since valibot takes only a string.
 * Limits are passed as text, so that they read as a program would send them: 2000, not 2,000.
 */
export function rule(cause: KeysUnder<'errors.bad_input'>, limits: Record<string, string | number> = {}): string {
  return JSON.stringify({ ...Object.fromEntries(Object.entries(limits).map(([name, value]) => [name, String(value)])), cause })
}

/** The problem that names the field and the rule that it breaks. `whole` is what was checked. */
export function problemOfIssue(issue: v.BaseIssue<unknown>, whole: 'body' | 'item' = 'body'): Problem {
  const field = v.getDotPath(issue)
  if (issue.type === 'object') {
    if (!field) return problem(`bad_input.${whole}_not_object`)
    return problem(issue.input === undefined ? 'bad_input.missing' : 'bad_input.not_object', { field })
  }
  // A schema without a rule has valibot's own message.
  if (!issue.message.startsWith('{')) return problem('bad_input.invalid', { field, detail: issue.message })
  return { code: 'bad_input', params: { field, ...JSON.parse(issue.message) } }
}

export const Flag = v.boolean(rule('not_boolean'))

export const Id = v.pipe(v.string(rule('not_uuid')), v.uuid(rule('not_uuid')), v.toLowerCase())

export function text(maxLength: number) {
  return v.pipe(
    v.string(rule('not_text')),
    v.trim(),
    v.maxLength(maxLength, rule('too_long', { max: maxLength })),
    // PostgreSQL cannot store it.
    v.check(value => !value.includes('\0'), rule('nul_character')),
  )
}

export const Line = text(LIMITS.nameLength)
export const Name = v.pipe(Line, v.nonEmpty(rule('empty')))

export const BookingCode = v.pipe(
  v.string(rule('not_text')),
  v.trim(),
  v.check(
    code => !bookingCodeFault(code),
    ({ input }) => {
      const fault = bookingCodeFault(input)
      return fault ? rule(`code_${fault.cause}`, fault.params) : ''
    },
  ),
)

export const CalendarDate = v.pipe(
  v.string(rule('not_date')),
  v.regex(/^\d{4}-\d\d-\d\d$/, rule('not_date')),
  v.check(isCalendarDate, rule('no_such_date')),
)

const INSTANT_RULE = rule('not_instant')
export const Instant = v.pipe(
  v.string(INSTANT_RULE),
  v.regex(/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/, INSTANT_RULE),
  v.check(isDateTime, rule('no_such_time')),
)

export function oneOf<const T extends readonly string[]>(options: T) {
  return v.picklist(options, rule('not_one_of', { options: options.join(', ') }))
}

export function list<T extends v.GenericSchema>(item: T, max: number) {
  return v.pipe(v.array(item, rule('not_list')), v.maxLength(max, rule('too_many_entries', { max })))
}

export function wholeNumber(min: number, max: number) {
  const message = rule('not_in_range', { min, max })
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message))
}
