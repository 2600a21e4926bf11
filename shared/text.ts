/** For a file that another program opens. Tabs and line breaks stay, and the rarer kinds of break become a line feed. */
export function dropControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\r\n]/gu, control => ('\v\f\x85'.includes(control) ? '\n' : ''))
}

/** For a log. Each control character becomes Unicode's picture of it, such as ␉ for a tab, or � where there is none. */
export function showControls(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, control =>
    control < ' ' ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : '\uFFFD',
  )
}
