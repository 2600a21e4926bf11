import { getQuery, getRequestHeader, type H3Event } from 'h3'
import * as v from 'valibot'
import type { QuerySchema } from '#shared/api/query'
import { problemOfIssue } from '#shared/fields'
import { refusal, Refusal } from '../refusal'

/** Refuses by the stated length where there is one, and else as soon as too much has arrived. */
export function readBytes(http: H3Event, maxBytes: number): Promise<Buffer> {
  const { req } = http.node
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    let size = 0
    const keep = (chunk: Buffer) => {
      size += chunk.length
      if (size > maxBytes) refuse()
      else chunks.push(chunk)
    }
    const refuse = () => {
      // The rest is discarded, not cut off: a reset connection would hide the answer from the sender.
      req.off('data', keep).resume()
      chunks.length = 0
      reject(refusal('too_large.body', { size: describeSize(maxBytes) }))
    }
    if (Number(getRequestHeader(http, 'content-length')) > maxBytes) return refuse()
    req
      .on('data', keep)
      .once('end', () => resolve(Buffer.concat(chunks.splice(0))))
      .once('error', () => reject(refusal('bad_input.connection_broke')))
  })
}

export async function readJson<T>(http: H3Event, schema: v.GenericSchema<unknown, T>, maxBytes: number): Promise<T> {
  return parse(schema, parseJson(await readBytes(http, maxBytes)))
}

export function readQuery<S extends QuerySchema>(http: H3Event, schema: S): v.InferOutput<S> {
  return parseQuery(schema, getQuery(http))
}

export function parseQuery<S extends QuerySchema>(schema: S, sent: Record<string, unknown>): v.InferOutput<S> {
  const given: Record<string, unknown> = {}
  for (const [field, entry] of Object.entries(schema.entries)) {
    const value = sent[field]
    const isRaw = 'isRaw' in entry
    if (Array.isArray(value) && !isRaw) throw refusal('bad_input.repeated', { field })
    if (value !== undefined && (value !== '' || isRaw)) given[field] = value
  }
  return parse(schema, given)
}

function parse<S extends v.GenericSchema>(schema: S, input: unknown): v.InferOutput<S> {
  const parsed = v.safeParse(schema, input, { abortEarly: true })
  if (!parsed.success) throw new Refusal(problemOfIssue(parsed.issues[0]))
  return parsed.output
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes))
  } catch {
    throw refusal('bad_json')
  }
}

function describeSize(bytes: number): string {
  return bytes >= 2 ** 20 ? `${bytes / 2 ** 20} MB` : `${bytes / 2 ** 10} KB`
}

/** Browsers send `Origin` with every POST, and scripts do not. */
export function isFromPage(http: H3Event): boolean {
  return http.node.req.headers.origin !== undefined
}
