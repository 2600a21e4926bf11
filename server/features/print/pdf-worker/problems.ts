import { BADGES_IN_PART, type PrintPlan, type PrintProblem } from '#shared/api/print'
import { unprintable } from './fonts'
import type { PrintedEvent } from './page'

type Subject = Pick<PrintProblem, 'id' | 'name'>

/** Enough for all that one part can have: two for each badge, and the event's name. */
const LISTED_PROBLEMS = 2 * BADGES_IN_PART + 1

export function problem(
  { id, name }: Subject,
  reason: PrintProblem['reason'],
  message: string,
  characters: string[] = [],
): PrintProblem {
  return { id, name, reason, characters, message }
}

export function unprintableIn(subject: Subject, ...texts: string[]): PrintProblem[] {
  const characters = unprintable(texts.join(' '))
  if (characters.length === 0) return []
  const message = `Foyer has no font for ${characters.join(' ')}. A question mark is printed instead.`
  return [problem(subject, 'unprintable', message, characters)]
}

/** Adds the event's name, which stands on every page. */
export function summarise(event: PrintedEvent, found: PrintProblem[]): Omit<PrintPlan, 'pages'> {
  const problems = [...unprintableIn(event, event.name), ...found]
  return { problems: problems.slice(0, LISTED_PROBLEMS), problemCount: problems.length }
}
