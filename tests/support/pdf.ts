import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { crc32, deflateSync } from 'node:zlib'
import { PDFiumLibrary } from '@hyzyla/pdfium'
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'
import { ADMIN_TOKEN } from './server'

const MM_PER_POINT = 25.4 / 72
let pdfium

prepareZXingModule({
  overrides: { wasmBinary: readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm')).buffer },
})

/** Opens a PDF with PDFium, the renderer in Chrome. Pages count from 0. */
export async function openPdf(bytes) {
  pdfium ??= PDFiumLibrary.init()
  const document = await (await pdfium).loadDocument(new Uint8Array(bytes))
  const pdf = {
    pages: document.getPageCount(),
    text: (page = 0) => document.getPage(page).getText().replace(/\s+/g, ' ').trim(),
    /** Width and height in whole millimetres. */
    size(page = 0) {
      const { originalWidth, originalHeight } = document.getPage(page).getOriginalSize()
      return [originalWidth, originalHeight].map(points => Math.round(points * MM_PER_POINT))
    },
    /** RGBA, as in ImageData. */
    async pixels(page = 0, dpi = 150) {
      const { width, height, data } = await document
        .getPage(page)
        .render({ scale: dpi / 72, render: 'bitmap', colorSpace: 'RGBA' })
      return { width, height, data: new Uint8ClampedArray(data) }
    },
    png: async (page, dpi) => toPng(await pdf.pixels(page, dpi)),
    /** The texts of a page's QR codes, in reading order. */
    async codes(page = 0, dpi = 150) {
      const found = await readBarcodes(await pdf.pixels(page, dpi), { formats: ['QRCode'] })
      const rowsApart = (a, b) => Math.round((a.y - b.y) / dpi)
      return found
        .map(({ text, position }) => ({ text, ...position.topLeft }))
        .sort((a, b) => rowsApart(a, b) || a.x - b.x)
        .map(({ text }) => text)
    },
  }
  return pdf
}

/** Fetches a PDF from the API as an organiser, and opens it. */
export async function fetchPdf(url, path, method = 'GET') {
  const response = await fetch(`${url}/api/v1${path}`, { method, headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })
  if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`)
  return { ...(await openPdf(await response.arrayBuffer())), headers: response.headers }
}

/** The box around all that is not white, in pixels. */
export function inkOf({ width, data }) {
  const ink = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  for (let at = 0; at < data.length / 4; at++) {
    if (data[at * 4 + 1] > 200) continue
    const [x, y] = [at % width, Math.floor(at / width)]
    Object.assign(ink, { left: Math.min(ink.left, x), top: Math.min(ink.top, y), right: Math.max(ink.right, x), bottom: y })
  }
  return ink
}

function toPng({ width, height, data }) {
  const number = value => Buffer.from(Uint32Array.of(value).buffer).reverse()
  const chunk = (type, ...content) => {
    const body = Buffer.concat([Buffer.from(type), ...content])
    return Buffer.concat([number(body.length - 4), body, number(crc32(body))])
  }
  const rows = Buffer.alloc(height * (width * 4 + 1))
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * width * 4, (y + 1) * width * 4), y * (width * 4 + 1) + 1)
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', number(width), number(height), Buffer.of(8, 6, 0, 0, 0)),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND'),
  ])
}
