// Letters that Unicode does not take apart into a base and an accent.
const SPELLINGS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ð: 'd', ł: 'l', þ: 'th', ı: 'i', ς: 'σ' }
// People type "Mueller" for Müller as often as "Muller".
const LONG_SPELLINGS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' }
// These scripts put no space between family name and given name.
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u

const ASCII = /^[\0-\x7f]*$/

/** The words that someone typed, without case, accents or punctuation. Each must start one of a guest's `searchWords`. */
export function searchTerms(text: string): string[] {
  // Most texts need none of what follows, and an import has 300,000 of them.
  if (ASCII.test(text))
    return (
      text
        .toLowerCase()
        .replaceAll("'", '')
        .match(/[a-z\d]+/g) ?? []
    )
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f'’]/g, '')
    .replace(/[^\0-\x7f]/g, letter => SPELLINGS[letter] ?? letter)
    .normalize('NFC')
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .filter(Boolean)
}

/** One Latin letter would list half the fair; one Chinese character is a family name. */
export const isWorthSearching = (text: string): boolean => /..|[^\0-\u2e7f]/u.test(searchTerms(text).join(''))

/** Every word that these texts can be found by. */
export function searchWords(...texts: string[]): string[] {
  return [...new Set(texts.flatMap(wordsOf))]
}

/** Those words, each with a space in front, so that ` term` finds the starts of words. */
export const searchText = (...texts: string[]): string => ` ${searchWords(...texts).join(' ')}`

function wordsOf(text: string): string[] {
  const words = searchTerms(text)
  if (ASCII.test(text)) return words
  const lower = text.normalize('NFC').toLowerCase()
  const long = lower.replace(/[äöüøå]/g, letter => LONG_SPELLINGS[letter] ?? letter)
  const tails = words.filter(word => UNSPACED.test(word)).flatMap(word => [...word].map((_, at, all) => all.slice(at).join('')))
  return [...words, ...(long === lower ? [] : searchTerms(long)), ...tails]
}
