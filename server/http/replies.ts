import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { getRequestHeader, send, setResponseHeaders, type H3Event } from 'h3'

const WORTH_COMPRESSING_BYTES = 2048

/** Sends a large JSON reply compressed, for the venue's network. */
export async function compressed<T>(http: H3Event, reply: T): Promise<T> {
  const json = JSON.stringify(reply)
  if (json.length > WORTH_COMPRESSING_BYTES && /\bgzip\b/.test(getRequestHeader(http, 'accept-encoding') ?? '')) {
    setResponseHeaders(http, { 'content-encoding': 'gzip', vary: 'accept-encoding' })
    await send(http, await promisify(gzip)(json), 'application/json')
  }
  return reply
}

export function asDownload(http: H3Event, fileName: string, type: string): void {
  const safeName = fileName.toWellFormed().replace(/[^\p{L}\p{N}.]+/gu, '-')
  setResponseHeaders(http, {
    'content-type': type,
    'content-disposition': `attachment; filename="${safeName.replace(/[^\w.-]/g, '_')}"; filename*=UTF-8''${encodeURIComponent(safeName)}`,
  })
}
