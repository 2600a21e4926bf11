import iconv from 'iconv-lite'

// Detectors that count letter pairs need running text. A guest list has a few accented names,
// so each reading is judged by whether its words could be written in any one language.

const ALPHABETS = [
  'äöüßé', // German
  'àâæçéèêëîïôœùûü', // French, Dutch
  'áéíóúñü', // Spanish, Irish
  'áàâãçéêíóôõú', // Portuguese
  'àçèéìíïòóùú', // Italian, Catalan
  'åäöé', // Swedish, Finnish
  'åæøé', // Danish, Norwegian
  'áðéíóúýþæö', // Icelandic
  'ąćęłńóśźż', // Polish
  'áčďéěíňóřšťúůýž', // Czech
  'áäčďéíľňóôšťúýž', // Slovak
  'áéíóöőúüű', // Hungarian
  'čćđšž', // Croatian, Slovene
  'ăâîşţșț', // Romanian
  'âçğıöşü\u0307', // Turkish
  'ąčęėįšųūž', // Lithuanian
  'āčēģīķļņšūž', // Latvian
  'äöõüšž', // Estonian
]

/** Spellings that a wrong code page produces, and that those languages avoid. */
const ODD_LATIN = /^[ßðąęěůňőűńõ]|[ìòù].|ý..|^ý|[^aeiouáéíóúýæörg]ð|.þ|^è|è[aeiouí]|[ií]è$|iæ$|ø[aií]|[^aeiouáéíóúy]ñ|ê[aeiou]/u
const ODD_GREEK = /ς.|σ$|[ΐΰϊϋ]|[άέήίόύώ].*[άέήίόύώ]|^[^άέήίόύώ]{4,}$/u
const ODD_CYRILLIC = /^[ъыь]|[^аеёиоуыэюяіїє]й|[аеиоуыэюя][ьъы]|[^аеёиоуыэюяіїєъь]{5}|[ђѓќѕџўґ]/u
const ODD_HEBREW = /[ךםןףץ].|[\u0591-\u05c7]/u

/** The rows of each national standard that hold its everyday characters. */
const EVERYDAY_ROWS = {
  shift_jis: [0x88, 0x97],
  'euc-jp': [0xb0, 0xcf],
  gb18030: [0xb0, 0xd7],
  big5: [0xa4, 0xc5],
  'euc-kr': [0xb0, 0xc8],
}
const everydaySets = new Map<string, Set<string>>()

function everyday(encoding: string): Set<string> {
  let characters = everydaySets.get(encoding)
  if (!characters) {
    const [first = 0, last = 0] = EVERYDAY_ROWS[encoding as keyof typeof EVERYDAY_ROWS] ?? []
    const lowest = encoding === 'shift_jis' || encoding === 'big5' ? 0x40 : 0xa1
    const bytes = []
    for (let row = first; row <= last; row++) for (let cell = lowest; cell < 0xff; cell++) bytes.push(row, cell, 0x20)
    everydaySets.set(encoding, (characters = new Set(iconv.decode(Buffer.from(bytes), encoding as iconv.Encoding))))
  }
  return characters
}

/** How unlike names and places this reading of a file is. Nothing odd gives about 0. */
export function oddness(text: string, encoding: string): number {
  const words = new Set(text.split(/[^A-Za-z\x80-\uffff]+|[\xa0\u3000・、（）]/).filter(word => /[\x80-\uffff]/.test(word)))
  let sum = 0
  for (const word of words) {
    // Unbounded, the signs at the end would be sought anew from each one in a long run.
    const bare = word.replace(/^[“„‘‚«»¿¡]+|[“”‘’«»…®™°ºª]{1,8}$|^[€£§–—•·×]$/g, '')
    for (const part of bare.split(/(?<=[A-Za-z])[’´–](?=[A-Za-z])/)) sum += wordOddness(part, encoding)
    if (bare !== word) sum += 0.6
  }
  return sum
}

function wordOddness(word: string, encoding: string): number {
  const foreign = [...word].filter(letter => letter > '\x7f')
  if (foreign.length === 0) return 0
  const signs = word.match(/[^\p{L}\p{M}]|[ªºµƒˆˇ]/gu)?.length ?? 0
  if (signs > 0) return 4 * signs + (/[\ufffd\p{Cc}\p{Co}]/u.test(word) ? 10 : 0)

  const hasAscii = foreign.length < word.length
  if (/[\u2e80-\uffff]/.test(word)) {
    const each = (letter: string) =>
      /[ぁ-ー]/.test(letter) ? 0 : !everyday(encoding).has(letter) ? 0.8 : /[가-힣]/.test(letter) ? 0.02 : 0.05
    return foreign.reduce((sum, letter) => sum + each(letter), /[a-z]/.test(word) || (hasAscii && foreign.length < 2) ? 4 : 0)
  }

  const lower = word.toLowerCase()
  const isUpper = !/[^\P{Ll}ß]/u.test(word)
  const casing = /[^\P{Ll}ß]\p{Lu}|\p{Lu}{2}[^\P{Ll}ß]/u.test(word) ? 3 : /^[^\P{Ll}a-z]/u.test(word) ? 0.7 : isUpper ? 0.3 : 0
  if (/^\p{Script=Latin}+$/u.test(word)) {
    const accented = [...lower].filter(letter => letter > '\x7f')
    const fits = ALPHABETS.some(alphabet => accented.every(letter => alphabet.includes(letter)))
    const isCrowded = word.length > 1 && foreign.length > word.length * 0.7
    return casing + (fits ? 0 : 2) + (isCrowded ? 3 : 0) + (ODD_LATIN.test(lower) ? 0.5 : 0)
  }
  if (hasAscii) return casing + 4
  if (/\p{Script=Greek}/u.test(word)) return casing + (ODD_GREEK.test(lower) ? 1 : 0.15)
  if (/\p{Script=Cyrillic}/u.test(word)) return casing + (ODD_CYRILLIC.test(lower) ? 1 : 0.2)
  if (/\p{Script=Hebrew}/u.test(word)) return ODD_HEBREW.test(word) ? 2 : 0.5
  return /^[\u0621-\u064a]+$/.test(word) ? 0.55 : 2
}
