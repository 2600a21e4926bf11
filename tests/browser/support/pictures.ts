import { framed, symbol } from '../../support/pictures'

/** A symbol of any format, with its quiet zone, as rows of dark and light. */
export async function modulesOf(content, format) {
  const { data, width, height } = framed(await symbol(content, { format }, 1), 10)
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => data[y * width + x] === 0))
}

/** A PNG file of these codes side by side, on a transparent background, as Playwright takes it for a file input. */
export async function pictureOf(page, name, codes) {
  const url = await page.evaluate(symbols => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 700 * symbols.length, height: 700 })
    const paper = canvas.getContext('2d')
    symbols.forEach((rows, place) =>
      rows.forEach((row, y) => row.forEach((isDark, x) => isDark && paper.fillRect(place * 700 + 60 + x * 8, 60 + y * 8, 8, 8))),
    )
    return canvas.toDataURL()
  }, codes)
  return { name, mimeType: 'image/png', buffer: Buffer.from(url.split(',')[1], 'base64') }
}
