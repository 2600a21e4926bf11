import { pipeline } from 'node:stream/promises'
import { setResponseHeader, type H3Event } from 'h3'
import type { PrintPlan } from '#shared/api/print'
import type { Problem } from '#shared/problem'
import { asDownload } from '#server/platform/http/replies'
import { logFault } from '#server/platform/log'
import { refusal, Refusal } from '#server/platform/refusal'
import type { RemoteJob } from './jobs'

/** Pages that the PDF worker has laid out, and draws on request. */
export interface Print<Plan extends PrintPlan = PrintPlan> {
  job: RemoteJob
  title: string
  plan: Plan
  /** The refusal for a print without pages, where that can happen. */
  whyEmpty?: Problem
}

function startDownload(http: H3Event, { plan, title, whyEmpty }: Print, extension: string, type: string): void {
  if (plan.pages === 0 && whyEmpty) throw new Refusal(whyEmpty)
  asDownload(http, `${title}.${extension}`, type)
  setResponseHeader(http, 'foyer-print-problems', plan.problemCount)
}

/** Pages are drawn no faster than the caller reads them, and drawing stops when it disconnects. */
export async function sendPdf(http: H3Event, print: Print): Promise<void> {
  const { job, title } = print
  startDownload(http, print, 'pdf', 'application/pdf')
  async function* chunks() {
    for (let chunk = await job.nextPdfChunk(title); chunk; chunk = await job.nextPdfChunk(title)) yield chunk
  }
  // An error cuts the connection, so that half a file is never taken for a whole one.
  await pipeline(chunks, http.node.res).catch((error: NodeJS.ErrnoException) => {
    if (!error.code?.startsWith('ERR_STREAM_')) logFault(error)
  })
}

export async function sendPreview(http: H3Event, print: Print, page: number): Promise<string> {
  const { pages } = print.plan
  if (pages > 0 && (page < 1 || page > pages))
    throw refusal('bad_input.not_between', { field: 'page', min: 1, max: String(pages) })
  startDownload(http, print, 'svg', 'image/svg+xml')
  return print.job.svg(page - 1)
}
