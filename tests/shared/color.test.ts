import { expect, it } from 'vitest'
import { accentOf, contrast, parseColor } from '#shared/color'

// The page, its raised parts, and the text on a button.
const BEHIND = { light: ['#ffffff', '#f4f4f5'], dark: ['#18181b', '#27272a'] }

it('measures contrast as WCAG does', () => {
  expect(contrast(parseColor('#767676'), parseColor('#ffffff'))).toBeCloseTo(4.54, 2)
  expect(contrast(parseColor('#000000'), parseColor('#ff0000'))).toBeCloseTo(5.25, 2)
})

it.each(['light', 'dark'])('makes every colour readable in the %s theme', theme => {
  const colors = Array.from({ length: 4096 }, (_, at) => `#${at.toString(16).padStart(3, '0').replace(/./g, '$&$&')}`)
  const isReadable = color =>
    BEHIND[theme].every(behind => contrast(parseColor(accentOf(color, theme)), parseColor(behind)) >= 4.5)
  expect(colors.filter(color => !isReadable(color))).toEqual([])
})

it('leaves a colour as it is where it reads already', () => {
  expect([accentOf('#1e3a8a', 'light'), accentOf('#ffee00', 'dark')]).toEqual(['#1e3a8a', '#ffee00'])
})
