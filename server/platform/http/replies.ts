import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { createGzip, gzip } from 'node:zlib'
import { getRequestHeader, send, setResponseHeaders, type H3Event } from 'h3'
import { logFault } from '../log'
import { SPREADSHEETS, type SpreadsheetFormat, type Table } from '../spreadsheets'

const WORTH_COMPRESSING_BYTES = 2048

/** Sends a large JSON reply compressed, for the venue's network. */
export async function compressed<T>(http: H3Event, reply: T): Promise<T> {
  const json = JSON.stringify(reply)
  if (json.length > WORTH_COMPRESSING_BYTES && agreeOnGzip(http)) {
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

export function sendTable(http: H3Event, owner: string, table: Table, format: SpreadsheetFormat): Promise<void> {
  const { type, write } = SPREADSHEETS[format]
  return sendFile(http, `${owner} ${table.name}.${format}`, type, write(table))
}

type Bytes = AsyncIterable<Uint8Array> | Uint8Array[]

export function sendFile(http: H3Event, name: string, type: string, bytes: Bytes): Promise<void> {
  asDownload(http, name, type)
  return sendStream(http, type, bytes)
}

/** Streams a reply, as fast as the caller takes it. A fault cuts the connection, so half a reply never looks whole. */
export async function sendStream(http: H3Event, type: string, bytes: Bytes): Promise<void> {
  setResponseHeaders(http, { 'content-type': type })
  const isPacked = /^text\/|json$/.test(type) && agreeOnGzip(http)
  try {
    await (isPacked ? pipeline(bytes, createGzip(), http.node.res) : pipeline(bytes, http.node.res))
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException
    const hasCallerLeft = code.startsWith('ERR_STREAM_')
    if (!hasCallerLeft) logFault(error)
  }
}

/** Whether the caller takes gzip. If so the reply is marked as compressed, and must be. */
export function agreeOnGzip(http: H3Event): boolean {
  const isTaken = /\bgzip\b/.test(getRequestHeader(http, 'accept-encoding') ?? '')
  if (isTaken) setResponseHeaders(http, { 'content-encoding': 'gzip', vary: 'accept-encoding' })
  return isTaken
}
