import * as v from 'valibot'
import { Failure } from '../api/replies'

// Short enough that sending resumes within ten seconds of the network's return.
const PATIENCE_MS = 7000

/**
 * `unreachable`: no answer from Foyer, which includes a proxy's error and a login page.
 * `busy`: Foyer could not do it now. `unauthorised`: the token does not count. `refused`: asking again will not help.
 */
export class RequestFailure extends Error {
  constructor(
    readonly kind: 'unreachable' | 'busy' | 'unauthorised' | 'refused',
    message: string,
    readonly code?: string,
  ) {
    super(message)
  }
}

export interface Call {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  path: string
  token?: string
  body?: object
  /** How long the server may stay silent, before its answer or within it. */
  patienceMs?: number
}

type Chunks = Uint8Array<ArrayBuffer>[]

export type Link = ReturnType<typeof openLink>

/** The way to one server, which remembers whether its last call was answered. A page's own server has the origin `''`. */
export function openLink(origin: string, isOnline = () => true) {
  let lastCallAnswered = true

  function doubt(): void {
    lastCallAnswered = false
  }

  /** Only a reply of the expected shape counts as one. */
  async function request<T>(call: Call, schema: v.GenericSchema<unknown, T>): Promise<T> {
    const { status, body } = await exchange(call)
    const parsed = v.safeParse(schema, status === 204 ? null : parseJson(body))
    if (!parsed.success) throw unreachable()
    lastCallAnswered = true
    return parsed.output
  }

  async function exchange(call: Call): Promise<{ status: number; headers: Headers; body: Chunks }> {
    const reply = await fetchPatiently(origin, call).catch(() => undefined)
    if (!reply) throw unreachable()
    if (reply.status < 300) return reply

    const failure = parseJson(reply.body)
    if (!v.is(Failure, failure)) throw unreachable()
    const isPassing = reply.status >= 500 || reply.status === 429
    lastCallAnswered = !isPassing
    throw new RequestFailure(
      isPassing ? 'busy' : reply.status === 401 ? 'unauthorised' : 'refused',
      failure.error.message,
      failure.error.code,
    )
  }

  function unreachable(): RequestFailure {
    doubt()
    return new RequestFailure(
      'unreachable',
      "Foyer's server does not answer. Check the network, and whether the Wi-Fi wants you to log in.",
    )
  }

  return { isHealthy: () => isOnline() && lastCallAnswered, doubt, request, exchange, unreachable }
}

async function fetchPatiently(
  origin: string,
  { path, token, body, method = body ? 'POST' : 'GET', patienceMs = PATIENCE_MS }: Call,
) {
  const abort = new AbortController()
  let timer: ReturnType<typeof setTimeout> | undefined
  const waitAgain = () => {
    clearTimeout(timer)
    timer = setTimeout(() => abort.abort(), patienceMs)
  }
  try {
    waitAgain()
    const isFile = body instanceof Blob
    const response = await fetch(`${origin}/api/v1${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && !isFile && { 'content-type': 'application/json' }),
      },
      body: isFile ? body : JSON.stringify(body),
      redirect: 'error',
      cache: 'no-store',
      signal: abort.signal,
    })
    const chunks: Chunks = []
    const reader = response.body?.getReader()
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      chunks.push(part.value)
      waitAgain()
    }
    return { status: response.status, headers: response.headers, body: chunks }
  } finally {
    clearTimeout(timer)
  }
}

function parseJson(body: Chunks): unknown {
  const decoder = new TextDecoder()
  try {
    return JSON.parse(body.map(chunk => decoder.decode(chunk, { stream: true })).join(''))
  } catch {
    return undefined
  }
}
