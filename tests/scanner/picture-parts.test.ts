// Firefox tells a picture's format from a Blob's first part alone. Node streams a Blob part by part, which shows where it is cut.
import { afterEach, expect, test, vi } from 'vitest'
import { createClient } from '#shared/api/client'
import { withoutMetadata } from '../../scanner/card/jpeg'

const JPEG = Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0, 3, 1, 0xff, 0xda, 0, 3, 4, 5, 0xff, 0xd9)
const partsOf = blob => Array.fromAsync(blob.stream())

afterEach(() => vi.unstubAllGlobals())

test('a captured card is one part', async () => {
  expect(await partsOf(await withoutMetadata(JPEG))).toEqual([JPEG])
})

test('a fetched picture is one part, however the network cuts it', async () => {
  const headers = { 'content-type': 'image/jpeg', 'content-disposition': "attachment; filename*=UTF-8''card.jpg" }
  vi.stubGlobal('fetch', async () => new Response(ReadableStream.from([JPEG.slice(0, 2), JPEG.slice(2)]), { headers }))
  const picture = await createClient('').file('GET /events/:event/exhibitors/:exhibitor/pictures/:picture', { params: {} })
  expect(await partsOf(picture)).toEqual([JPEG])
})
