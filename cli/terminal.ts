import { renderUnicodeCompact } from 'uqr'

export function terminalQr(text: string): string {
  const qr = renderUnicodeCompact(text, { border: 2 })
  // White on black whatever the terminal's theme: on a light one the code would come out inverted.
  return process.stdout.isTTY ? qr.replace(/^.+$/gm, line => `\x1B[97;40m${line}\x1B[0m`) : qr
}

/** A line for the person, on standard error. */
export function notice(message: string): void {
  console.error(`foyer: ${printable(message)}`)
}

/** A name or a reply must neither steer the terminal nor forge a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

/** Such as EACCES. */
export const errorCode = (error: unknown): string => String((error as NodeJS.ErrnoException).code)
