import { defineEventHandler, getRouterParam, setResponseStatus, type H3Event } from 'h3'
import type * as v from 'valibot'
import type { Operation, PathParam } from '#shared/api/operation'
import { OPERATIONS } from '#shared/api/operations'
import type { QuerySchema } from '#shared/api/query'
import { LIMITS } from '#shared/limits'
import type { Db } from '#server/platform/db/schema'
import { originOf } from '#server/platform/http/address'
import { readBytes, readJson, readQuery } from '#server/platform/http/request'
import { useInstallation } from '#server/platform/installation'
import { timeRequest } from '#server/platform/instruments'
import { watchRequest } from '#server/platform/log/requests'
import { authorise, hasMetricsToken, type Caller } from './access'
import { auditChange, auditDownload } from './audit'
import { auditRuleOf, sendsFile } from './audited'

type Name = keyof typeof OPERATIONS
type QueryOf<O> = O extends { query: infer Q extends QuerySchema } ? v.InferOutput<Q> : undefined
type BodyOf<O> = O extends { body: infer B extends v.GenericSchema }
  ? v.InferOutput<B>
  : O extends { body: 'file' }
    ? Buffer
    : undefined
type ReplyOf<O> = O extends { reply: infer R extends v.GenericSchema } ? v.InferOutput<R> : unknown

interface Call<N extends Name> {
  db: Db
  /** The origin to put into links and signs. */
  origin: string
  caller: (typeof OPERATIONS)[N] extends { who: 'anyone' } | { takesMetricsToken: true } ? undefined : Caller
  params: Record<PathParam<N>, string>
  query: QueryOf<(typeof OPERATIONS)[N]>
  body: BodyOf<(typeof OPERATIONS)[N]>
  http: H3Event
}

/** A route in its fixed order: who is calling, may they, parse, do, log who did it. */
export function defineOperation<N extends Name>(name: N, run: (call: Call<N>) => Promise<ReplyOf<(typeof OPERATIONS)[N]>>) {
  const operation: Operation = OPERATIONS[name]
  const paramNames = Array.from(name.matchAll(/:(\w+)/g), ([, param = '']) => param)
  const auditRule = auditRuleOf(name)
  const audit = sendsFile(operation) ? auditDownload : auditChange

  return defineEventHandler(async (http): Promise<unknown> => {
    timeRequest(name, http.node.res)
    watchRequest(name, http)
    const { db } = useInstallation()
    const params = Object.fromEntries(paramNames.map(param => [param, getRouterParam(http, param)?.toLowerCase()]))
    const isScraper = operation.takesMetricsToken && hasMetricsToken(http)
    const caller =
      operation.who === 'anyone' || isScraper ? undefined : await authorise(http, operation.who, params, operation.scope)
    const body = await readBody(http, operation)
    const call = {
      db,
      caller,
      params,
      body,
      http,
      query: operation.query && readQuery(http, operation.query),
      get origin() {
        return originOf(http)
      },
    }
    const answer = () => run(call as Call<N>)
    const reply = await (auditRule ? audit(auditRule, call, answer) : answer())
    if (operation.status) setResponseStatus(http, operation.status)
    return reply ?? null
  })
}

async function readBody(http: H3Event, { body, maxBytes = LIMITS.jsonBytes }: Operation): Promise<unknown> {
  if (!body) return undefined
  return body === 'file' ? readBytes(http, maxBytes) : readJson(http, body, maxBytes)
}
