const SAFE_BITS = 64
// Random codes hardly ever share a start or an end this long, so codes that do were given it.
const STEM_LENGTH = 9

/**
 * Tells which of an event's codes someone could guess from the others: those that are all
 * digits, or hold under 64 bits, once the start and the end that they share with others are removed.
 * `add` every code first, in as many steps as suit the caller.
 */
export class CodeFamilies {
  readonly #starts = new SharedParts(code => code.slice(0, STEM_LENGTH), commonStart)
  readonly #ends = new SharedParts(code => code.slice(-STEM_LENGTH), commonEnd)

  constructor(codes: Iterable<string> = []) {
    for (const code of codes) this.add(code)
  }

  add(code: string): void {
    this.#starts.add(code)
    this.#ends.add(code)
  }

  isGuessable(code: string): boolean {
    const site = /^https?:\/\/[^/]*/i.exec(code)?.[0].length ?? 0
    const own = code.slice(Math.max(site, this.#starts.lengthIn(code)), code.length - this.#ends.lengthIn(code))
    const secret = own.replace(/[^\p{L}\p{N}]/gu, '')
    return /^\d*$/.test(secret) || secret.length * Math.log2(alphabetSize(secret)) < SAFE_BITS
  }
}

/**
 * What codes of one length, or with one stem, have in common at one of their ends.
 * A list may mix the codes of several shops with Foyer's own, so no part need be common to all.
 */
class SharedParts {
  /** A family's only code so far, or else the part that its codes share. */
  readonly #families = new Map<string | number, string | { shared: string }>()

  constructor(
    private readonly stemOf: (code: string) => string,
    private readonly common: (a: string, b: string) => string,
  ) {}

  add(code: string): void {
    for (const family of [code.length, this.stemOf(code)]) {
      const known = this.#families.get(family)
      if (known === undefined) this.#families.set(family, code)
      else if (typeof known === 'object') known.shared = this.common(known.shared, code)
      else if (known !== code) this.#families.set(family, { shared: this.common(known, code) })
    }
  }

  lengthIn(code: string): number {
    const known = [code.length, this.stemOf(code)].map(family => this.#families.get(family))
    return Math.max(...known.map(part => (typeof part === 'object' ? part.shared.length : 0)))
  }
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

function commonEnd(a: string, b: string): string {
  let length = 0
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++
  return a.slice(a.length - length)
}
