import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { prepareZXingModule, writeBarcode } from 'zxing-wasm/writer'

prepareZXingModule({
  overrides: { wasmBinary: readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/writer/zxing_writer.wasm')).buffer },
})

/** A symbol of any format, with its quiet zone, as rows of dark and light. */
export async function modulesOf(content, format) {
  const { data, width, height } = (await writeBarcode(content, { format })).symbol
  const isDark = (x, y) => x >= 0 && x < width && y >= 0 && y < height && data[y * width + x] === 0
  return Array.from({ length: height + 20 }, (_, y) => Array.from({ length: width + 20 }, (_, x) => isDark(x - 10, y - 10)))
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
