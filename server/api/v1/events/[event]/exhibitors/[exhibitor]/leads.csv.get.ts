import { defineOperation } from '#server/http/define-operation'
import { asDownload } from '#server/http/replies'
import { leadRows } from '#server/leads/export'
import { listLeads } from '#server/leads/read'
import { loadStand } from '#server/leads/stands'
import { CSV_TYPE, toCsv } from '#server/spreadsheet'

export default defineOperation('GET /events/:event/exhibitors/:exhibitor/leads.csv', async ({ db, params, http }) => {
  const { name, timezone } = await loadStand(db, params.exhibitor)
  const rows = leadRows(await listLeads(db, params.exhibitor), timezone)
  asDownload(http, `${name} leads.csv`, CSV_TYPE)
  return toCsv(rows)
})
