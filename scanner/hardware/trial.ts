import type { Burst } from './bursts'
import { GAP_MS, type Settings } from './settings'

/** Y, Z, digits and punctuation: what layouts disagree on. */
export const TEST_CODE = 'Foyer-yz/0123456789'

/** The settings that one scan of `expected` calls for and that differ from the present ones. */
export function findSettings(burst: Burst, expected: string, present: Settings): Partial<Settings> {
  const { text, usText } = burst
  const found: Partial<Settings> = {}
  // Half as much again, for a busier moment.
  const gapMs = Math.min(GAP_MS.most, Math.ceil((burst.gapMs * 1.5) / 10) * 10)
  if (gapMs > present.gapMs) found.gapMs = gapMs

  const sent = expected ? [text, usText].find(spelling => spelling.includes(expected)) : undefined
  const length = sent ? expected.length : usText.length
  if (length < present.minLength) found.minLength = length
  if (sent) {
    const start = sent.indexOf(expected)
    // An AIM identifier differs from code to code, and is understood as it is.
    found.prefix = sent.slice(0, start).replace(/\][a-z]\w$/i, '')
    found.suffix = sent.slice(start + expected.length)
    if (text.includes(expected) !== usText.includes(expected)) found.layout = sent === text ? 'device' : 'us'
  }
  return Object.fromEntries(Object.entries(found).filter(([key, value]) => value !== present[key as keyof Settings]))
}
