import { expect, it } from 'vitest'
import { isSimilarName } from '#shared/similar-names'

it.each([
  ['Jon Smith', 'John Smith'],
  ['Lindgren, Zoe', 'Zoë Lindgren'],
  ['Hans Mueller', 'Hans Müller'],
  ['Maria Santos', 'Maria Luisa Santos'],
  ['Omar Faruok', 'Omar Farouk'],
  ['王伟', '王伟'],
])('takes %s and %s for a likely double', (a, b) => {
  expect([isSimilarName(a, b), isSimilarName(b, a)]).toEqual([true, true])
})

it.each([
  ['Eva Berg', 'Ida Berg'],
  ['Omar', 'Omar Farouk'],
  ['Omar Haddad', 'Omar Farouk'],
  ['王伟', '王芳'],
  ['', ''],
])('keeps %s and %s apart', (a, b) => {
  expect([isSimilarName(a, b), isSimilarName(b, a)]).toEqual([false, false])
})
