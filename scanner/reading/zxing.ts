import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'
import type { Sighting } from '../read'
import type { Grey } from './grey'

// Left to itself, the library fetches its wasm from a CDN.
prepareZXingModule({ overrides: { locateFile: () => wasmUrl } })

export async function readWithZxing({ data, width, height }: Grey): Promise<Sighting[]> {
  const pixels = new Uint8ClampedArray(data.length * 4)
  for (let from = 0; from < data.length; from++) pixels.fill(data[from] as number, from * 4, from * 4 + 4)
  const results = await readBarcodes(new ImageData(pixels, width, height), { formats: ['QRCode'], textMode: 'Plain' })
  return results.map(({ text, contentType, position: { topLeft, topRight, bottomRight, bottomLeft } }) => ({
    text,
    format: 'qr_code',
    gs1: contentType === 'GS1',
    corners: [topLeft, topRight, bottomRight, bottomLeft].map(({ x, y }) => ({ x: x / width, y: y / height })),
  }))
}
