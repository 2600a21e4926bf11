// Letters that Unicode does not take apart into a base and an accent.
const SPELLINGS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ð: 'd', ł: 'l', þ: 'th', ı: 'i', ς: 'σ' }
// People type "Mueller" for Müller as often as "Muller".
const LONG_SPELLINGS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' }
// These scripts put no space between family name and given name.
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u

/** The words that someone typed, without case, accents or punctuation. Each must start one of a guest's `searchWords`. */
export function searchTerms(text: string): string[] {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .replace(/[^\0-\x7f]/g, letter => SPELLINGS[letter] ?? letter)
    .normalize('NFC')
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .filter(Boolean)
}

/** Every word that these texts can be found by. */
export function searchWords(...texts: string[]): string[] {
  const text = texts.join(' ')
  const words = searchTerms(text)
  if (/^[\0-\x7f]*$/.test(text)) return [...new Set(words)]
  const long = text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[äöüøå]/g, letter => LONG_SPELLINGS[letter] ?? letter)
  const tails = words.filter(word => UNSPACED.test(word)).flatMap(word => [...word].map((_, at, all) => all.slice(at).join('')))
  return [...new Set([...words, ...searchTerms(long), ...tails])]
}
