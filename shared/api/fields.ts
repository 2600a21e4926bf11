import * as v from 'valibot'
import { bookingCodeFault } from '../codes/booking'
import { LIMITS } from '../limits'
import { isDateTime } from '../time'

export const Id = v.pipe(v.string('must be a UUID'), v.uuid('must be a UUID'), v.toLowerCase())

export function text(maxLength: number) {
  return v.pipe(
    v.string('must be text'),
    v.trim(),
    v.maxLength(maxLength, `must have at most ${maxLength} characters`),
    // PostgreSQL cannot store it.
    v.check(value => !value.includes('\0'), 'must not hold a NUL character'),
  )
}

export const Line = text(LIMITS.nameLength)
export const Name = v.pipe(Line, v.nonEmpty('must not be empty'))

export const BookingCode = v.pipe(
  v.string('must be text'),
  v.trim(),
  v.check(
    code => !bookingCodeFault(code),
    issue => bookingCodeFault(issue.input) ?? '',
  ),
)

export const NO_SUCH_TIME = 'must be a date and time that exist'
const INSTANT_RULE = 'must be an ISO 8601 time with a zone, such as 2027-03-15T09:12:00Z'
export const Instant = v.pipe(
  v.string(INSTANT_RULE),
  v.regex(/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/, INSTANT_RULE),
  v.check(isDateTime, NO_SUCH_TIME),
)

export function oneOf<const T extends readonly string[]>(options: T) {
  return v.picklist(options, `must be one of ${options.join(', ')}`)
}

/** One sentence that names the field and its fault. */
export function describeIssue(issue: v.BaseIssue<unknown>, subject = 'The body'): string {
  const field = v.getDotPath(issue)
  if (issue.type !== 'object') return `${field ?? subject} ${issue.message}.`
  return field && issue.input === undefined ? `${field} is missing.` : `${field ?? subject} must be a JSON object.`
}
