import { possibleReads, type NormalRead } from '#shared/reads/normalise'
import type { Read } from '../read'
import { isAllowed } from './allowed'
import type { Layout, Settings } from './settings'

/** One thing that a read may mean. It has a `layout` where the keys spell something else on the other one. */
export interface Reading extends NormalRead {
  layout?: Layout
}

const WELL_KNOWN = /^(https?:\/\/|(BEGIN|MECARD|BLUETOOTH|BT|WIFI|mailto|tel):)/i

/** Whether it starts like a known kind of code, which neither a wrong keyboard layout nor a typed note would. */
export function isWellKnown(sent: string): boolean {
  const reads = possibleReads(sent)
  return reads.length > 1 || WELL_KNOWN.test(reads[0].text)
}

/** All that a read may mean, the likeliest first. None, if the settings allow no such code. */
export function readingsOf({ text, usText = text, longerTexts = [], source, gs1 }: Read, settings: Settings): Reading[] {
  if (source !== 'keyboard' && source !== 'hid' && source !== 'serial') return possibleReads(text).map(read => ({ gs1, ...read }))

  const spelt = (sent: string, layout?: Layout) => ({ sent: withoutAffixes(sent, settings), layout })
  // Scanners leave the factory as US keyboards, so that reading wins a tie.
  const spellings = usText === text ? [spelt(text)] : [spelt(usText, 'us'), spelt(text, 'device')]
  return spellings
    .sort(
      (a, b) =>
        Number(isWellKnown(b.sent)) - Number(isWellKnown(a.sent)) ||
        Number(b.layout === settings.layout) - Number(a.layout === settings.layout) ||
        plainness(b.sent) - plainness(a.sent),
    )
    .concat([...new Set(longerTexts)].map(longer => spelt(longer)))
    .flatMap(({ sent, layout }) => possibleReads(sent).map(read => ({ ...read, layout })))
    .filter(read => read.text !== '' && isAllowed(read, settings))
}

/** The wrong layout turns letters, digits and hyphens into punctuation and accents, and loses dead keys. */
function plainness(sent: string): number {
  return [/[A-Za-z\d-]/g, /\p{ASCII}/gu].reduce((sum, kind) => sum + (sent.match(kind)?.length ?? 0), 0)
}

/** Neither is required, so that a second scanner without them works too. */
export function withoutAffixes(sent: string, { prefix, suffix }: Settings): string {
  const rest = sent.startsWith(prefix) ? sent.slice(prefix.length) : sent
  return suffix && rest.endsWith(suffix) ? rest.slice(0, -suffix.length) : rest
}
