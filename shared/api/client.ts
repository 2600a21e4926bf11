import * as v from 'valibot'
import { t, type Params } from '../i18n'
import { describeProblem } from '../problem'
import type { Operation, PathParam } from './operation'
import { OPERATIONS } from './operations'
import { Failure, type List } from './replies'

// Short enough that sending resumes within ten seconds of the network's return.
const TIMEOUT_MS = 7000

type Operations = typeof OPERATIONS
export type OperationName = keyof Operations
/** The operations that answer with a file. */
export type FileOperation = { [N in OperationName]: Operations[N] extends { reply: string } ? N : never }[OperationName]
export type JsonOperation = Exclude<OperationName, FileOperation>
export type ListOperation = { [N in OperationName]: Reply<N> extends List<unknown> ? N : never }[JsonOperation]
export type ListItem<N extends ListOperation> = Reply<N> extends List<infer Item> ? Item : never

type BodyOption<O> = O extends { documentedBody: infer B extends v.GenericSchema } | { body: infer B extends v.GenericSchema }
  ? { body: v.InferInput<B> | Blob }
  : O extends { body: 'file' }
    ? { body: Blob }
    : { body?: never }
type ParamsOption<N> = [PathParam<N>] extends [never] ? { params?: object } : { params: Record<PathParam<N>, string> }
/** A parameter is given as it is sent or as the server reads it: `'true'` or `true`. An empty one counts as absent. */
type QueryValue<S extends v.GenericSchema> = Extract<v.InferInput<S> | v.InferOutput<S>, string | number | boolean> | ''
type QueryOption<O> = O extends { query: { entries: infer E extends Record<string, v.GenericSchema> } }
  ? { query?: { [K in keyof E]?: QueryValue<E[K]> } }
  : { query?: never }

export type CallOptions<N extends OperationName> = ParamsOption<N> &
  QueryOption<Operations[N]> &
  BodyOption<Operations[N]> &
  Pick<Call, 'token' | 'timeoutMs'>
/** The options may be left out where none is needed. */
export type CallArgs<N extends OperationName> =
  object extends CallOptions<N> ? [options?: CallOptions<N>] : [options: CallOptions<N>]
export type Reply<N extends OperationName> = Operations[N] extends { reply: infer R extends v.GenericSchema }
  ? v.InferOutput<R>
  : null

interface Call {
  params?: object
  query?: Record<string, string | number | boolean | undefined>
  body?: unknown
  token?: string
  /** How long the server may stay silent, before its answer or within it. */
  timeoutMs?: number
}

type Chunks = Uint8Array<ArrayBuffer>[]

/**
 * `unreachable`: no answer from Foyer, which includes a proxy's error and a login page.
 * `busy`: Foyer could not do it now. `unauthorised`: the token does not count. `refused`: asking again will not help.
 */
export class RequestFailure extends Error {
  constructor(
    readonly kind: 'unreachable' | 'busy' | 'unauthorised' | 'refused',
    /** The server's own sentence, which is what gets stored. `message` is in the language shown. */
    readonly reason: string,
    readonly code?: string,
    readonly params?: Params,
  ) {
    super(describeProblem({ code, params }, reason))
  }
}

/** The path and query of a call, from the server's root. */
export function pathOf(name: OperationName, { params = {}, query = {} }: Pick<Call, 'params' | 'query'> = {}): string {
  const values = new Map(Object.entries(params))
  const path = name.replace(/^\w+ /, '').replace(/:(\w+)/g, (_, param: string) => encodeURIComponent(values.get(param)))
  const given = Object.entries(query).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]))
  return `/api/v1${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`
}

export type Client = ReturnType<typeof createClient>

/** Calls one server, and remembers whether its last call was answered. A page's own server has the origin `''`. */
export function createClient(origin: string, isOnline = () => true) {
  let lastCallAnswered = true

  /** Only a reply of the expected shape counts as one. */
  async function api<N extends JsonOperation>(name: N, ...[options]: CallArgs<N>): Promise<Reply<N>> {
    const { reply }: Operation = OPERATIONS[name]
    const { status, body } = await exchange(name, options)
    const parsed = v.safeParse(typeof reply === 'object' ? reply : v.null(), status === 204 ? null : parseJson(body))
    if (!parsed.success) throw unreachable()
    lastCallAnswered = true
    return parsed.output as Reply<N>
  }

  async function file<N extends FileOperation>(name: N, ...[options]: CallArgs<N>): Promise<File> {
    const { headers, body } = await exchange(name, options)
    const fileName = /filename\*=UTF-8''(.+)$/.exec(headers.get('content-disposition') ?? '')?.[1]
    if (!fileName) throw unreachable()
    const type = headers.get('content-type') ?? ''
    // Firefox cannot show a picture whose first part is only a few bytes, and the network cuts where it likes.
    const parts = type.startsWith('image/') ? [await new Blob(body).arrayBuffer()] : body
    return new File(parts, decodeURIComponent(fileName), { type })
  }

  async function exchange(name: OperationName, call: Call = {}) {
    const reply = await fetchWithTimeout(origin, name, call).catch(() => undefined)
    if (!reply) throw unreachable()
    if (reply.status < 300) return reply

    const failure = parseJson(reply.body)
    if (!v.is(Failure, failure)) throw unreachable()
    const isTemporary = reply.status >= 500 || reply.status === 429
    lastCallAnswered = !isTemporary
    const { error } = failure
    const kind = isTemporary ? 'busy' : reply.status === 401 ? 'unauthorised' : 'refused'
    throw new RequestFailure(kind, error.message, error.code, error.params)
  }

  function markUnhealthy(): void {
    lastCallAnswered = false
  }

  function unreachable(): RequestFailure {
    markUnhealthy()
    return new RequestFailure('unreachable', t('connection.unreachable'))
  }

  return Object.assign(api, { file, markUnhealthy, isHealthy: () => isOnline() && lastCallAnswered })
}

async function fetchWithTimeout(origin: string, name: OperationName, call: Call) {
  const { token, body, timeoutMs = TIMEOUT_MS } = call
  const abort = new AbortController()
  let timer: ReturnType<typeof setTimeout> | undefined
  const restartTimer = () => {
    clearTimeout(timer)
    timer = setTimeout(() => abort.abort(), timeoutMs)
  }
  try {
    restartTimer()
    const isFile = body instanceof Blob
    const response = await fetch(origin + pathOf(name, call), {
      method: name.split(' ')[0],
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && !isFile && { 'content-type': 'application/json' }),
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
      restartTimer()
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
