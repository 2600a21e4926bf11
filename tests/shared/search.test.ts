import { expect, it } from 'vitest'
import { searchTerms, searchWords } from '#shared/search'

const finds = (typed, name) => searchTerms(typed).every(term => searchWords(name).some(word => word.startsWith(term)))

it.each([
  ['lindgren zoe', 'Zoë Lindgren'],
  ['LIND', 'Zoë Lindgren'],
  ['muller', 'Jürgen Müller'],
  ['mueller', 'Jürgen Müller'],
  ['Müller, J', 'Jürgen Mu\u0308ller'],
  ['gross', 'Anna Groß'],
  ['lukasz soren', 'Łukasz Søren'],
  ['obrien', 'Pat O’Brien'],
  ['berg', 'Zoë Lindgren-Berg'],
  ['isik', 'İpek Işık'],
  ['ΝΙΚΟΣ', 'Νίκος Παππάς'],
  ['петр', 'Пётр Иванов'],
  ['太郎', '山田太郎'],
  ['민준', '김민준'],
])('"%s" finds %s', (typed, name) => expect(finds(typed, name)).toBe(true))

it.each([
  ['gren', 'Zoë Lindgren'],
  ['zoe farouk', 'Zoë Lindgren'],
  ['は', 'ばんば'],
])('"%s" does not find %s', (typed, name) => expect(finds(typed, name)).toBe(false))
