import { getRequestHeader, type H3Event } from 'h3'
import * as v from 'valibot'
import { problemOfIssue } from '#shared/api/fields'
import { badInput, refusalOf, tooLarge } from '../refusal'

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
      reject(tooLarge(`The body is larger than the ${describeSize(maxBytes)} that this route takes.`))
    }
    if (Number(getRequestHeader(http, 'content-length')) > maxBytes) return refuse()
    req
      .on('data', keep)
      .once('end', () => resolve(Buffer.concat(chunks.splice(0))))
      .once('error', () => reject(badInput('The connection broke before the whole body arrived.')))
  })
}

export async function readJson<T>(http: H3Event, schema: v.GenericSchema<unknown, T>, maxBytes: number): Promise<T> {
  const parsed = v.safeParse(schema, parseJson(await readBytes(http, maxBytes)), { abortEarly: true })
  if (!parsed.success) throw refusalOf(problemOfIssue(parsed.issues[0]))
  return parsed.output
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes))
  } catch {
    throw badInput('The body is not valid JSON.', 'bad_json')
  }
}

function describeSize(bytes: number): string {
  return bytes >= 2 ** 20 ? `${bytes / 2 ** 20} MB` : `${bytes / 2 ** 10} KB`
}
