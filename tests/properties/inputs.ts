import * as fc from 'fast-check'

export const one = (...values) => fc.constantFrom(...values)
export const between = (min, max) => fc.integer({ min, max })
export const like = pattern => fc.stringMatching(pattern)
export const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' })
export const madeOf = (pieces, most = 12) => list(one(...pieces), 0, most).map(parts => parts.join(''))

const AWKWARD = [
  ...'\\;,:"\'=+-@<>&%#|/ \t\r\n\0\x1d\x7f\xa0äß王😀＝',
  '\r\n',
  '__proto__',
  'constructor',
  '_x0041_',
  '&amp;',
  '$&',
]

/** Well-formed text, rich in what formats give a meaning to. */
export const anyText = list(
  fc.oneof(one(...AWKWARD), like(/^[a-zA-Z0-9]{1,4}$/), fc.string({ unit: 'binary', maxLength: 2 })),
  0,
  8,
).map(parts => parts.join(''))

/** The same on one line, with something to see and nothing invisible. */
export const visibleText = anyText.map(text => text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, '').trim() || 'x')

export const flips = list(fc.boolean(), 1, 9)
export const recase = (text, flipped) =>
  text.replace(/[a-z]/gi, (letter, at) => (flipped[at % flipped.length] ? letter.toUpperCase() : letter.toLowerCase()))

export const sizes = list(between(1, 40), 1, 6)
export function inPieces(bytes, lengths) {
  const pieces = []
  for (let at = 0; at < bytes.length;) pieces.push(bytes.subarray(at, (at += lengths[pieces.length % lengths.length])))
  return pieces
}

/** Valid text or bytes with a few stretches replaced, or cut short. Text may end up with half a surrogate pair. */
export function mutated(valid, insert = anyText) {
  const edit = fc.tuple(fc.noBias(fc.nat()), one(0, 0, 1, 1, 2, 8, Infinity), insert)
  return fc.tuple(valid, list(edit, 1, 3)).map(([whole, edits]) =>
    edits.reduce((value, [place, length, added]) => {
      const at = place % (value.length + 1)
      const parts = [value.slice(0, at), added, value.slice(at + length)]
      return typeof value === 'string' ? parts.join('') : Buffer.concat(parts.map(part => Buffer.from(part)))
    }, whole),
  )
}

/** A list, and the same in another order. */
export const reordered = lists =>
  lists.chain(items => fc.tuple(fc.constant(items), fc.shuffledSubarray(items, { minLength: items.length })))

/** `{ value }`, or `{ refusal }` where `read` throws an error of exactly this class. Any other error fails the test. */
export async function outcomeOf(read, Refusal = Error) {
  try {
    return { value: await read() }
  } catch (error) {
    if (error.constructor !== Refusal) throw error
    return { refusal: error }
  }
}
