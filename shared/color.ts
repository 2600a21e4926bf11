// Makes a fair's colour readable. Contrast is as WCAG 2.2 defines it.

export type Rgb = readonly [red: number, green: number, blue: number]

// AA asks for 4.5. The rest covers a browser's rounding.
const MIN_CONTRAST = 4.6
// A pressed or subtle button is tinted with this much of its text's colour.
const TINT = 0.15

/** The darkest background of the light theme and the lightest of the dark one, and where a colour goes to stand out on each. */
const THEMES = {
  light: { background: [244, 244, 245], towards: [0, 0, 0] },
  dark: { background: [39, 39, 42], towards: [255, 255, 255] },
} as const

export function parseColor(hex: string): Rgb {
  const value = parseInt(hex.slice(1), 16)
  return [(value >> 16) & 255, (value >> 8) & 255, value & 255]
}

function luminance([red, green, blue]: Rgb): number {
  const linear = (part: number) => (part <= 10 ? part / 255 / 12.92 : ((part / 255 + 0.055) / 1.055) ** 2.4)
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
}

export function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05)
  return Math.max(ratio, 1 / ratio)
}

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const part = (at: 0 | 1 | 2) => Math.round(from[at] + (to[at] - from[at]) * share)
  return [part(0), part(1), part(2)]
}

/** The nearest shade of `hex` that reads as text in this theme, and under the theme's text on a button. */
export function accentOf(hex: string, theme: keyof typeof THEMES): string {
  const { background, towards } = THEMES[theme]
  const shades = Array.from({ length: 100 }, (_, step) => mix(parseColor(hex), towards, step / 100))
  const shade = shades.find(one => contrast(one, mix(background, one, TINT)) >= MIN_CONTRAST) ?? towards
  return `#${shade.map(part => part.toString(16).padStart(2, '0')).join('')}`
}
