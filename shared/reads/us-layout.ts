/** Each key's character, alone and with Shift. A scanner that uses the keypad means it as digits, whatever Num Lock says. */
const KEYS = new Map(
  Object.entries({
    Backquote: '`~',
    Minus: '-_',
    Equal: '=+',
    BracketLeft: '[{',
    BracketRight: ']}',
    Backslash: '\\|',
    IntlBackslash: '\\|',
    Semicolon: ';:',
    Quote: '\'"',
    Comma: ',<',
    Period: '.>',
    Slash: '/?',
    Space: '  ',
    NumpadAdd: '++',
    NumpadSubtract: '--',
    NumpadMultiply: '**',
    NumpadDivide: '//',
    NumpadDecimal: '..',
  }),
)
const SHIFTED_DIGITS = ')!@#$%^&*('

/** What a US keyboard prints for the key with this `KeyboardEvent.code`. Enter, Tab and the like print nothing. */
export function usCharacter(code: string, shift: boolean): string | undefined {
  const [, letter, digit, keypadDigit] = /^(?:Key([A-Z])|Digit(\d)|Numpad(\d))$/.exec(code) ?? []
  if (letter) return shift ? letter : letter.toLowerCase()
  if (digit) return shift ? SHIFTED_DIGITS[Number(digit)] : digit
  return keypadDigit ?? KEYS.get(code)?.[Number(shift)]
}
