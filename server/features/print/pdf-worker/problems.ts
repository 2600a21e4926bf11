import { BADGES_IN_PART, type PrintPlan, type PrintProblem } from '#shared/api/print'
import '#shared/i18n/english'
import type { Params } from '#shared/i18n'
import { describeProblem, problem } from '#shared/problem'
import { unprintable } from './fonts'
import type { PrintedEvent } from './page'

type Subject = Pick<PrintProblem, 'id' | 'name'>
/** Only the problems that a plan lists get their sentence. */
type FoundProblem = Omit<PrintProblem, 'message'>

/** Enough for all that one part can have: two for each badge, and the event's name. */
const LISTED_PROBLEMS = 2 * BADGES_IN_PART + 1

export function problemWith({ id, name }: Subject, reason: PrintProblem['reason'], characters: string[] = []): FoundProblem {
  const params: Params = characters.length > 0 ? { characters: characters.join(' ') } : {}
  return { id, name, reason, characters, ...problem(reason === 'no_code' ? 'no_code.badge_left_out' : reason, params) }
}

export function unprintableIn(subject: Subject, ...texts: string[]): FoundProblem[] {
  const characters = unprintable(texts.join(' '))
  return characters.length > 0 ? [problemWith(subject, 'unprintable', characters)] : []
}

/** Also checks the event's name, which is printed on every page. */
export function summarise(event: PrintedEvent, found: FoundProblem[]): Omit<PrintPlan, 'pages'> {
  const problems = [...unprintableIn(event, event.name), ...found]
  const listed = problems.slice(0, LISTED_PROBLEMS).map(each => ({ ...each, message: describeProblem(each) }))
  return { problems: listed, problemCount: problems.length }
}
