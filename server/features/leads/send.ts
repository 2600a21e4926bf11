import type { H3Event } from 'h3'
import type { Db } from '#server/platform/db/schema'
import { sendFile, sendTable } from '#server/platform/http/replies'
import { leadTable, leadVCards, zipCards } from './export'
import { listLeads } from './read'
import { loadStandAndEvent } from '#server/features/stands/stands'

export async function sendLeads(
  { db, params, http }: { db: Db; params: { exhibitor: string }; http: H3Event },
  format: 'csv' | 'xlsx' | 'vcf' | 'zip',
): Promise<void> {
  const { stand, event } = await loadStandAndEvent(db, params.exhibitor)
  const leads = await listLeads(db, event, stand.id)
  if (format === 'vcf')
    return sendFile(http, `${stand.name} leads.vcf`, 'text/vcard; charset=utf-8', [Buffer.from(leadVCards(leads))])
  if (format === 'zip') return sendFile(http, `${stand.name} cards.zip`, 'application/zip', zipCards(db, stand.id, leads))
  return sendTable(http, stand.name, leadTable(leads, event.timezone), format)
}
