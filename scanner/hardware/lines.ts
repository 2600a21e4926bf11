/** A vCard or the like has begun and not ended, so a line break is a part of it and no suffix. */
export function isMidCard(text: string): boolean {
  const kind = /^.{0,12}?BEGIN:(V[A-Z]+)/is.exec(text)?.[1]
  return kind !== undefined && !text.toUpperCase().includes(`END:${kind.toUpperCase()}`)
}

/** More than any symbol holds. */
export const MOST_BYTES = 8192
export const ENDLESS = 'The scanner sent more than any code holds. Scan again.'

/** A scanner passes a symbol's bytes on as they are: UTF-8 as a rule, and else Latin-1. */
export function decodeBytes(bytes: readonly number[]): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(bytes))
  } catch {
    return String.fromCharCode(...bytes)
  }
}
