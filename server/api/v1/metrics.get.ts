import { setResponseHeader } from 'h3'
import { defineOperation } from '#server/app/define-operation'
import { scrape } from '#server/features/metrics/scrape'
import { registry } from '#server/platform/instruments'

export default defineOperation('GET /metrics', ({ http }) => {
  setResponseHeader(http, 'content-type', registry.contentType)
  return scrape()
})
