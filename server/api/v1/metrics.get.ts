import { setResponseHeader } from 'h3'
import { defineOperation } from '#server/http/define-operation'
import { registry } from '#server/metrics/instruments'
import { scrape } from '#server/metrics/scrape'

export default defineOperation('GET /metrics', ({ http }) => {
  setResponseHeader(http, 'content-type', registry.contentType)
  return scrape()
})
