const CODES = [
  ...[...'1234567890'].map(digit => `Digit${digit}`),
  'Minus',
  'Equal',
  ...[...'QWERTYUIOP'].map(letter => `Key${letter}`),
  'BracketLeft',
  'BracketRight',
  ...[...'ASDFGHJKL'].map(letter => `Key${letter}`),
  'Semicolon',
  'Quote',
  'Backslash',
  ...[...'ZXCVBNM'].map(letter => `Key${letter}`),
  'Comma',
  'Period',
  'Slash',
  'Space',
]

/** What each of those keys prints, alone and with Shift. † is a dead key. */
const LAYOUTS = {
  us: ["1234567890-=qwertyuiop[]asdfghjkl;'\\zxcvbnm,./ ", '!@#$%^&*()_+QWERTYUIOP{}ASDFGHJKL:"|ZXCVBNM<>? '],
  german: ['1234567890ß†qwertzuiopü+asdfghjklöä#yxcvbnm,.- ', '!"§$%&/()=?†QWERTZUIOPÜ*ASDFGHJKLÖÄ\'YXCVBNM;:_ '],
  french: ['&é"\'(-è_çà)=azertyuiop†$qsdfghjklmù*wxcvbn,;:! ', '1234567890°+AZERTYUIOP†£QSDFGHJKLM%µWXCVBN?./§ '],
}
const SPECIAL = {
  '\n': { key: 'Enter', code: 'Enter' },
  '\t': { key: 'Tab', code: 'Tab' },
  '\x1d': { key: ']', code: 'BracketRight', ctrlKey: true },
}

/** The keys that a scanner set to one layout presses for a text, as a device with another layout reports them. */
export function keysFor(text, { scanner = 'us', device = 'us', capsLock = false } = {}) {
  return [...text].map(character => {
    if (SPECIAL[character]) return SPECIAL[character]
    const level = LAYOUTS[scanner].findIndex(row => row.includes(character))
    const index = LAYOUTS[scanner][level].indexOf(character)
    const isFlipped = capsLock && /[a-z]/.test(LAYOUTS[device][0][index])
    const key = LAYOUTS[device][isFlipped ? 1 - level : level][index]
    return { key: key === '†' ? 'Dead' : key, code: CODES[index], shiftKey: level === 1 }
  })
}
