import { renderUnicodeCompact } from 'uqr'

export function terminalQr(text: string): string {
  const qr = renderUnicodeCompact(text, { border: 2 })
  // White on black whatever the terminal's theme: on a light one the code would come out inverted.
  return process.stdout.isTTY ? qr.replace(/^.+$/gm, line => `\x1B[97;40m${line}\x1B[0m`) : qr
}
