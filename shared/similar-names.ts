import { distance } from 'fastest-levenshtein'
import { searchTerms, searchWords } from './search'

/** Short words differ by one letter all the time: Eva and Ida are not one person, but Jon and John may be. */
function isNear(a: string, b: string): boolean {
  const length = Math.max(a.length, b.length)
  return distance(a, b) <= (length < 4 ? 0 : length < 6 ? 1 : 2)
}

function covers(name: string, other: string): boolean {
  const words = searchWords(name)
  const terms = searchTerms(other)
  return terms.length > 0 && terms.every(term => words.some(word => isNear(term, word)))
}

/** Whether two names may be one person's: in any order, with a slip in a word, or with a middle name in only one. */
export function isSimilarName(a: string, b: string): boolean {
  const isAlone = Math.min(searchTerms(a).length, searchTerms(b).length) < 2
  // One shared given name is no reason to think so.
  return isAlone ? covers(a, b) && covers(b, a) : covers(a, b) || covers(b, a)
}
