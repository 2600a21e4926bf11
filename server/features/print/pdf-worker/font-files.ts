import { readFileSync } from 'node:fs'
import { create, type Font, type GlyphRun } from 'fontkit'

export type Family = 'base' | 'sc' | 'tc' | 'jp' | 'kr'
export type Weight = 400 | 700

/** Each family comes in many small files, so a print opens only the few that its characters need. */
type Index = Record<Family, { file: string; ranges: [number, number][] }[]>

export const UNITS_PER_EM = 1000
const CACHED_WORDS = 3000

// scripts/workers.mjs puts the fonts beside the built worker.
const read = (file: string) => readFileSync(new URL(`fonts/${file}`, import.meta.url))
const index = JSON.parse(read('index.json').toString()) as Index

const opened = new Map<string, Font>()
const fonts = new Map<string, Font>()
const filesByCharacter = new Map<string, string[]>()
const shaped = new Map<string, GlyphRun>()

function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const value = cache.get(key) ?? make()
  cache.set(key, value)
  return value
}

const open = (file: string) => cached(opened, file, () => create(read(`${file}.woff2`)) as Font)

/** The files of a family that have this character. A file may lack characters within its stated ranges. */
export function filesWith(family: Family, character: string): string[] {
  return cached(filesByCharacter, family + character, () => {
    const point = character.codePointAt(0) ?? 0
    return index[family]
      .filter(
        ({ file, ranges }) => ranges.some(([from, to]) => from <= point && point <= to) && open(file).hasGlyphForCodePoint(point),
      )
      .map(({ file }) => file)
  })
}

export function fontOf(file: string, weight: Weight): Font {
  const name = `${file}-${weight}`
  return cached(fonts, name, () => {
    const font = open(file).getVariation({ wght: weight })
    const shape = font.layout.bind(font)
    // Shaping is the slowest step, and each word is shaped to be measured and again by PDFKit.
    font.layout = (text: string) => {
      if (shaped.size >= CACHED_WORDS) shaped.clear()
      return cached(shaped, `${name} ${text}`, () => shape(text))
    }
    // PDFKit takes two fonts of one name for the same, and would print every weight like the first.
    return Object.defineProperty(font, 'postscriptName', { value: name })
  })
}
