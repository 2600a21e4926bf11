import type { Font } from 'fontkit'
import { filesWith, fontOf, UNITS_PER_EM, type Family, type Weight } from './font-files'

/** Text in one font. Its width is in ems. */
export interface Run {
  font: Font
  text: string
  width: number
}

const FAMILIES: Family[] = ['base', 'sc', 'tc', 'jp', 'kr']
const FAMILY_OF_ZONE: Record<string, Family> = {
  'Asia/Tokyo': 'jp',
  'Asia/Seoul': 'kr',
  'Asia/Taipei': 'tc',
  'Asia/Hong_Kong': 'tc',
  'Asia/Macau': 'tc',
}
const REPLACEMENT = '\ufffd'
const PLAIN = /^[ -~]*$/

/** Without what has no shape of its own: control characters, direction marks, joiners and variation selectors. */
export function tidy(text: string): string {
  return text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .normalize('NFC')
    .trim()
}

/** Letters with the marks that belong to them. */
export function lettersOf(text: string): string[] {
  return text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []
}

// A replacement mark in a guest list is a letter that was lost before it came here.
const isPrintable = (character: string) =>
  character !== REPLACEMENT && FAMILIES.some(family => filesWith(family, character).length > 0)

export function unprintable(text: string): string[] {
  return PLAIN.test(text) ? [] : [...new Set(tidy(text))].filter(character => !isPrintable(character))
}

/**
 * The families to try, in order. China, Taiwan, Japan and Korea draw some shared characters differently, so kana or
 * Hangul in the text decide, and else the event's time zone. A family that has all of the text beats a mixture.
 */
export function familiesFor(text: string, timezone: string): Family[] {
  if (PLAIN.test(text)) return FAMILIES
  const byScript = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text) ? 'jp' : /\p{sc=Hangul}/u.test(text) ? 'kr' : undefined
  const regional = [byScript ?? FAMILY_OF_ZONE[timezone] ?? 'sc', ...FAMILIES.slice(1)]
  const han = text.match(/\p{sc=Han}/gu) ?? []
  const complete = regional.find(family => han.every(character => filesWith(family, character).length > 0))
  return [...new Set<Family>(['base', complete ?? 'base', ...regional])]
}

function fileWithAll(text: string, families: Family[]): string | undefined {
  const [first = '', ...marks] = text
  for (const family of families) {
    const found = filesWith(family, first).find(file => marks.every(mark => filesWith(family, mark).includes(file)))
    if (found) return found
  }
  return undefined
}

/** A word as runs of one font each. A stretch that no font has becomes one replacement mark. */
export function runsOf(word: string, families: Family[], weight: Weight): Run[] {
  const pieces: { file: string; text: string }[] = []
  const add = (text: string): void => {
    const file = fileWithAll(text, families)
    const last = pieces.at(-1)
    if (file && last?.file === file) last.text += text
    else if (file) pieces.push({ file, text })
    else if (Array.from(text).length > 1) Array.from(text).forEach(add)
    else if (!last?.text.endsWith(REPLACEMENT)) add(REPLACEMENT)
  }
  lettersOf(word).forEach(add)
  return pieces.map(({ file, text }) => {
    const font = fontOf(file, weight)
    return { font, text, width: font.layout(text).advanceWidth / UNITS_PER_EM }
  })
}
