const SAFE_BITS = 64
// Random codes hardly ever share a start this long, so codes that do were given it.
const STEM_LENGTH = 9

/**
 * Tells which of an event's codes someone could guess from the others: those that are all
 * digits, or hold under 64 bits, once the start that they share with others is removed.
 * `add` every code first, in as many steps as suit the caller.
 */
export class CodeFamilies {
  readonly #starts = new Map<string | number, { start: string; isShared: boolean }>()

  constructor(codes: Iterable<string> = []) {
    for (const code of codes) this.add(code)
  }

  add(code: string): void {
    for (const family of familiesOf(code)) {
      const known = this.#starts.get(family)
      if (!known) this.#starts.set(family, { start: code, isShared: false })
      else if (known.start !== code) Object.assign(known, { start: commonStart(known.start, code), isShared: true })
    }
  }

  isGuessable(code: string): boolean {
    const shared = familiesOf(code).map(family => {
      const known = this.#starts.get(family)
      return known?.isShared ? known.start.length : 0
    })
    const site = /^https?:\/\/[^/]*/i.exec(code)?.[0].length ?? 0
    const secret = code.slice(Math.max(site, ...shared)).replace(/[^\p{L}\p{N}]/gu, '')
    return /^\d*$/.test(secret) || secret.length * Math.log2(alphabetSize(secret)) < SAFE_BITS
  }
}

/** A list may mix the codes of several shops with Foyer's own, so no one start need be common to all. */
function familiesOf(code: string): (string | number)[] {
  return [code.length, code.slice(0, STEM_LENGTH)]
}

function alphabetSize(secret: string): number {
  if (/^[\da-f]+$/i.test(secret)) return 16
  return /[a-z]/.test(secret) && /[A-Z]/.test(secret) ? 62 : 36
}

export function commonStart(a: string, b: string): string {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return a.slice(0, length)
}
