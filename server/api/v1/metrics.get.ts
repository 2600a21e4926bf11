import { setResponseHeader } from 'h3'
import { defineOperation } from '#server/app/define-operation'
import { registry } from '#server/platform/instruments'
import { scrape } from '#server/features/metrics/scrape'

export default defineOperation('GET /metrics', ({ http }) => {
  setResponseHeader(http, 'content-type', registry.contentType)
  return scrape()
})
