import type { Burst } from './bursts'
import { GAP_MS, type Settings } from './settings'

/** Y, Z, digits and punctuation: what layouts disagree on. */
export const TEST_CODE = 'Foyer-yz/0123456789'

export type FoundSettings = Partial<Pick<Settings, 'prefix' | 'suffix' | 'gapMs' | 'minLength' | 'layout'>>

/** The settings that one scan of `expected` calls for and that differ from the current ones. */
export function findSettings(burst: Burst, expected: string, current: Settings): FoundSettings {
  const { text, usText } = burst
  const found: FoundSettings = {}
  // Half as much again, for a busier moment.
  const gapMs = Math.min(GAP_MS.max, Math.ceil((burst.gapMs * 1.5) / 10) * 10)
  if (gapMs > current.gapMs) found.gapMs = gapMs

  const sent = expected ? [text, usText].find(spelling => spelling.includes(expected)) : undefined
  const length = sent ? expected.length : usText.length
  if (length < current.minLength) found.minLength = length
  if (sent) {
    const start = sent.indexOf(expected)
    // An AIM identifier differs from code to code, and is understood as it is.
    found.prefix = sent.slice(0, start).replace(/\][a-z]\w$/i, '')
    found.suffix = sent.slice(start + expected.length)
    if (text.includes(expected) !== usText.includes(expected)) found.layout = sent === text ? 'device' : 'us'
  }
  return Object.fromEntries(Object.entries(found).filter(([key, value]) => value !== current[key as keyof Settings]))
}
