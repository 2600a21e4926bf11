import { pipeline } from 'node:stream/promises'
import { setResponseHeader, type H3Event } from 'h3'
import type { PrintPlan } from '#shared/api/print'
import { countParam } from '#server/platform/http/query'
import { asDownload } from '#server/platform/http/replies'
import { logFault } from '#server/platform/log'
import { badInput } from '#server/platform/refusal'
import type { Ask } from './jobs'

/** Pages that lie on the press, ready to be drawn. */
export interface Print<Plan extends PrintPlan = PrintPlan> {
  ask: Ask
  title: string
  plan: Plan
  /** What to say where there are no pages. */
  whyEmpty: string
}

function announce(http: H3Event, { plan, title, whyEmpty }: Print, ending: string, type: string): void {
  if (plan.pages === 0) throw badInput(whyEmpty, 'nothing_to_print')
  asDownload(http, `${title}.${ending}`, type)
  setResponseHeader(http, 'foyer-print-problems', plan.problemCount)
}

/** Pages are drawn no faster than the caller reads them, and no longer than it listens. */
export async function sendPdf(http: H3Event, print: Print): Promise<void> {
  const { ask, title } = print
  announce(http, print, 'pdf', 'application/pdf')
  async function* chunks() {
    for (let chunk = await ask('nextOfPdf', title); chunk; chunk = await ask('nextOfPdf', title)) yield chunk
  }
  // A fault cuts the connection, so that half a file is never taken for a whole one.
  await pipeline(chunks, http.node.res).catch((error: NodeJS.ErrnoException) => {
    if (!error.code?.startsWith('ERR_STREAM_')) logFault(error)
  })
}

export async function sendPreview(http: H3Event, print: Print, query: Record<string, unknown>): Promise<string> {
  const { pages } = print.plan
  const page = countParam(query, 'page') ?? 1
  if (pages > 0 && (page < 1 || page > pages)) throw badInput(`page must be between 1 and ${pages}.`)
  announce(http, print, 'svg', 'image/svg+xml')
  return print.ask('svg', page - 1)
}
