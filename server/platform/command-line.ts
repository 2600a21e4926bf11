// Commands that Foyer prints for a person to paste into a shell.
import { resolve } from 'node:path'

/** Always names the data folder: the default is relative, so from another place it means another installation. */
export function foyerCommand(dataDir: string, ...words: string[]): string {
  return shellLine('foyer', ...words, '--data', resolve(dataDir))
}

export function shellLine(...words: string[]): string {
  return words.map(process.platform === 'win32' ? quoteForWindows : quoteForPosix).join(' ')
}

function quoteForPosix(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
}

/** Double quotes are the only ones that both cmd and PowerShell know, and no Windows path holds one. */
function quoteForWindows(word: string): string {
  return /^[\w:.\\/-]+$/.test(word) ? word : `"${word}"`
}
