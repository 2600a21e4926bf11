import { describe, expect, it } from 'vitest'
import { FORMATS } from '#shared/codes/formats'
import { CHEAP_PASS, hardPasses, loadSecondReader, selfTest, readPhoto } from '~/scanner/decoder/passes'
import { checked, secondReader } from '~/scanner/decoder/second-reader'
import { blurred, inverted } from '~/scanner/reading/filters'
import { tracingReader } from '~/scanner/reading/tracing/tracing-reader'
import { readWithZxing, useCompiledZxing } from '~/scanner/reading/zxing'
import { framed, noise, retouched, rotated, sheet, symbol, warped, zxingWasm } from '../support/pictures'

useCompiledZxing(new WebAssembly.Module(zxingWasm('reader')))

const QR = ['qr_code']
const BADGE = 'https://fair.example/b/7K2M-9QXD-41TZ'
const badge = framed(await symbol(BADGE, {}, 6))

const texts = async reading => (await reading).map(({ text }) => text).sort()
const pixelsOf = ({ corners }, { width, height }) => corners.map(({ x, y }) => [x * width, y * height])
const near = points => points.map(point => point.map(value => expect.closeTo(value, -1)))

it('the built-in symbol proves the reader', async () => {
  await expect(selfTest()).resolves.toBeUndefined()
})

describe.each([
  ['qr_code', 'QRCode', 'Guest 1042'],
  ['aztec', 'Aztec', 'Guest 1042'],
  ['data_matrix', 'DataMatrix', 'Guest 1042'],
  ['pdf417', 'PDF417', 'Guest 1042'],
  ['code_128', 'Code128', 'Guest 1042'],
  ['code_39', 'Code39', 'GUEST-1042'],
  ['code_93', 'Code93', 'GUEST-1042'],
  ['ean', 'EAN13', '4006381333931'],
  ['ean', 'EAN8', '96385074'],
  ['upc', 'UPCA', '036000291452'],
  ['upc', 'UPCE', '04252614'],
  ['itf', 'ITF', '1042778899'],
  ['codabar', 'Codabar', 'A1042778B'],
  ['databar', 'DataBarOmni', '(01)04006381333931', '0104006381333931'],
  ['databar', 'DataBarLtd', '(01)04006381333931', '0104006381333931'],
  ['databar', 'DataBarExp', '(01)04006381333931', '0104006381333931'],
])('%s written as %s', async (format, written, content, text = content) => {
  const picture = framed(await symbol(content, { format: written }, 3))

  it('is read by the cheap pass, asked for alone or among all', async () => {
    expect(await CHEAP_PASS.run(picture, [format])).toMatchObject([{ text, format }])
    expect(await CHEAP_PASS.run(picture, FORMATS)).toMatchObject([{ text, format }])
  })

  it('is not read by any pass when switched off', async () => {
    // Every UPC-A symbol is an EAN-13 symbol too.
    const off = written === 'UPCA' ? ['upc', 'ean'] : [format]
    expect(
      await readPhoto(
        picture,
        FORMATS.filter(other => !off.includes(other)),
      ),
    ).toEqual([])
  })
})

it('an EAN that starts with 0 keeps its 13 digits while UPC is off', async () => {
  const picture = framed(await symbol('0036000291452', { format: 'EAN13' }, 3))
  expect(await readPhoto(picture, ['ean'])).toMatchObject([{ text: '0036000291452', format: 'ean' }])
})

it('nothing is read when no format is asked for', async () => {
  expect(await readPhoto(badge, [])).toEqual([])
})

describe('text', () => {
  const SHIFT_JIS = Uint8Array.of(0x8e, 0x52, 0x93, 0x63, 0x91, 0xbe, 0x98, 0x59)
  const LATIN_1 = Buffer.from('Jürgen Größe', 'latin1')
  const UTF_8 = Buffer.from('Zoë Łukasz 山田')

  it.each([
    ['UTF-8', UTF_8, 26, 'Zoë Łukasz 山田'],
    ['Latin-1', LATIN_1, 3, 'Jürgen Größe'],
    ['Shift-JIS', SHIFT_JIS, 20, '山田太郎'],
  ])('is right in %s, with and without ECI', async (_, bytes, eci, text) => {
    for (const options of [`eci=${eci}`, 'eci=0']) {
      const picture = framed(await symbol(bytes, { options }))
      expect(await texts(CHEAP_PASS.run(picture, QR))).toEqual([text])
      expect(await texts(tracingReader(picture, QR))).toEqual([text])
    }
  })

  it('keeps its GS separators, and is marked as GS1 only when the symbol is', async () => {
    const marked = framed(await symbol('(10)AB12(21)77', { format: 'DataMatrix', options: 'gs1' }))
    expect(await readPhoto(marked, FORMATS)).toMatchObject([{ text: '10AB12\x1d2177', gs1: true }])
    expect(await readPhoto(framed(await symbol('A\x1dB')), QR)).toMatchObject([{ text: 'A\x1dB', gs1: false }])
  })
})

describe('a damaged badge', () => {
  const creased = warped(badge, (x, y) => [x + 5 * Math.sin(y / 32), y + 5 * Math.sin(x / 36)])
  const torn = retouched(badge, (level, x, y) => (y < 102 && (x < 102 || x > badge.width - 102) ? 255 : level))

  it.each([
    ['dim', retouched(badge, level => 12 + level / 16)],
    ['blurred', blurred(blurred(badge, 3), 3)],
  ])('is read when %s', async (_, picture) => {
    expect(await texts(readPhoto(picture, QR))).toEqual([BADGE])
  })

  it.each([
    ['inverted', inverted(badge)],
    ['creased', creased],
    ['left with one finder', torn],
  ])('is missed by the cheap pass and read by a hard one when %s', async (_, picture) => {
    expect(await CHEAP_PASS.run(picture, QR)).toEqual([])
    const read = []
    for (const pass of hardPasses(QR)) read.push(...(await texts(pass.run(picture, QR))))
    expect(new Set(read)).toEqual(new Set([BADGE]))
  })
})

it.each([20, 45, 90, 125, 180])('a linear code turned by %i° is read and outlined where it lies', async degrees => {
  const bars = await symbol('Guest 1042', { format: 'Code128' }, 2)
  const picture = rotated(sheet(420, 420, [bars, 210 - bars.width / 2, 210 - bars.height / 2]), degrees)
  const sightings = await readPhoto(picture, ['code_128'])
  expect(sightings).toMatchObject([{ text: 'Guest 1042' }])
  for (const [x, y] of pixelsOf(sightings[0], picture)) {
    expect(Math.abs(Math.hypot(x - 210, y - 210) - bars.width / 2)).toBeLessThan(bars.height / 4)
  }
})

it('a linear code that shows on a few rows only is not believed', async () => {
  const bars = framed(await symbol('1042778899', { format: 'ITF' }, 3))
  const sliver = retouched(bars, (level, _, y) => (Math.abs(y - bars.height / 2) < 2 ? level : 255))
  expect(await readWithZxing(sliver, ['itf'])).toHaveLength(1)
  expect(await readPhoto(sliver, ['itf'])).toEqual([])
})

it.each([0, 1, 2, 3])('corners run clockwise from the top left of a symbol given %i quarter turns', async turns => {
  const picture = rotated(badge, 90 * turns)
  const far = badge.width - 60
  const square = [
    [60, 60],
    [far, 60],
    [far, far],
    [60, far],
  ]
  for (const pass of [CHEAP_PASS, ...hardPasses(QR)]) {
    for (const sighting of await pass.run(picture, QR)) {
      expect(pixelsOf(sighting, picture), pass.name).toEqual(near([...square.slice(turns), ...square.slice(0, turns)]))
    }
  }
  expect.hasAssertions()
})

it('the cheap pass finds every code in a frame', async () => {
  const bars = await symbol('D-4', { format: 'Code128' }, 3)
  const frame = sheet(
    1280,
    720,
    [await symbol('A-1'), 40, 40],
    [await symbol('B-2', {}, 9), 540, 260],
    [await symbol('C-3', {}, 3), 1150, 600],
    [bars, 60, 540],
  )
  expect(await texts(CHEAP_PASS.run(frame, QR))).toEqual(['A-1', 'B-2', 'C-3'])
  expect(await texts(CHEAP_PASS.run(frame, FORMATS))).toEqual(['A-1', 'B-2', 'C-3', 'D-4'])
})

it('a photo gives each text once, also when its codes need different passes', async () => {
  const twin = await symbol('A-1')
  const photo = sheet(640, 300, [twin, 40, 40], [twin, 200, 40], [inverted(framed(await symbol('B-2'))), 380, 40])
  expect(await texts(readPhoto(photo, QR))).toEqual(['A-1', 'B-2'])
})

it('no pass changes the picture', async () => {
  const picture = { ...badge, data: badge.data.slice() }
  for (const pass of [CHEAP_PASS, ...hardPasses(FORMATS)]) await pass.run(picture, FORMATS)
  expect(Buffer.compare(picture.data, badge.data)).toBe(0)
})

it.each([
  [320, 240, 1],
  [320, 240, 4],
  [1, 1, 1],
  [900, 2, 3],
])('noise of %i by %i pixels with a grain of %i gives nothing', async (width, height, grain) => {
  expect(await readPhoto(noise(width, height, grain, 7), FORMATS)).toEqual([])
})

describe('the second decoder', () => {
  const region = { centre: { x: badge.width / 2, y: badge.height / 2 }, width: badge.width, height: badge.height, angle: 0 }

  it('gives nothing until it is loaded, and then text that is not garbled', async () => {
    const picture = framed(await symbol(Buffer.from('Jürgen Größe', 'latin1'), { options: 'eci=0' }, 6))
    expect(await secondReader(picture, QR)).toEqual([])
    await loadSecondReader()
    expect(await texts(secondReader(picture, QR))).toEqual(['Jürgen Größe'])
    expect(await secondReader(picture, ['aztec'])).toEqual([])
  })

  it('cannot pass off a wrong text for the one in the symbol', async () => {
    expect(await texts(checked({ text: 'someone else', region }, badge))).toEqual([BADGE])
  })

  it('is not believed about a symbol that is beyond repair', async () => {
    const wiped = retouched(badge, (level, x, y) => (x > 115 && y > 115 ? 255 : level))
    expect(await checked({ text: BADGE, region }, wiped)).toEqual([])
  })
})
