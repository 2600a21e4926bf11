import type { H3Event } from 'h3'
import { writeVCard } from '#shared/codes/contact'
import { describeConsent, type Lead } from '#shared/leads/model'
import { loadStandAndEvent } from '#server/features/stands/stands'
import type { Db } from '#server/platform/db/schema'
import { sendFile, sendTable } from '#server/platform/http/replies'
import { timeCell, type Table } from '#server/platform/spreadsheets'
import { openZip } from '#server/platform/spreadsheets/zip'
import { findPicture } from './pictures'
import { listLeads } from './read'

const COLUMNS = [
  'name',
  'email',
  'company',
  'notes',
  'phone',
  'source',
  'captured',
  'captured by',
  'consent',
  'rating',
  'tags',
  'follow up',
  'card',
]

/** Oldest first. A lead of which the stand has nothing would be an empty row, and is left out. Booking codes are tickets and never appear. */
function worthExporting(leads: Lead[]): Lead[] {
  const isEmpty = ({ outcome, notes, rating, tags, answers, followUp }: Lead) =>
    outcome !== 'lead_captured' && notes.length + rating + tags.length + answers.length === 0 && !followUp
  return leads.filter(lead => !isEmpty(lead)).reverse()
}

function leadTable(all: Lead[], timezone: string): Table {
  const leads = worthExporting(all)
  const labels = [...new Set(leads.flatMap(({ more }) => more.map(({ label }) => label)))]
  const questions = [...new Set(leads.flatMap(({ answers }) => answers.map(({ question }) => question)))]
  const time = (iso: string) => timeCell(Date.parse(iso), timezone)
  const rows = leads.map(lead => [
    lead.name,
    lead.email,
    lead.company,
    lead.notes.map(({ text }) => text).join('\n\n'),
    lead.phone,
    lead.source,
    time(lead.capturedAt),
    lead.capturedBy,
    lead.consents.map(consent => describeConsent(consent, time(consent.at))).join('; '),
    lead.rating ? String(lead.rating) : '',
    lead.tags.join(', '),
    lead.followUp,
    lead.pictureIds.join(', '),
    ...labels.map(label => lead.more.find(field => field.label === label)?.value ?? ''),
    ...questions.map(question => lead.answers.find(given => given.question === question)?.answer ?? ''),
  ])
  // A stand's question may be called "name" too.
  const own = [...labels.map(label => `guest: ${label}`), ...questions.map(question => `question: ${question}`)]
  return { name: 'leads', header: [...COLUMNS, ...own], batches: [rows] }
}

function leadVCards(leads: Lead[]): string {
  return worthExporting(leads)
    .filter(({ name, email, company, phone }) => name || email || company || phone)
    .map(lead => {
      const lines = [
        ...lead.more.map(({ label, value }) => `${label}: ${value}`),
        ...lead.answers.map(({ question, answer }) => `${question}: ${answer}`),
        ...lead.notes.map(({ text }) => text),
      ]
      return writeVCard(lead, lines.join('\n'))
    })
    .join('')
}

/** Each file is named by its id, which the column `card` holds. */
async function* zipCards(db: Db, exhibitorId: string, leads: Lead[]): AsyncGenerator<Uint8Array> {
  const zip = openZip()
  for (const id of new Set(leads.flatMap(({ pictureIds }) => pictureIds))) {
    const picture = await findPicture(db, exhibitorId, id)
    if (picture) yield await zip.add(`${id}.${picture.type}`).end(picture.bytes)
  }
  yield zip.end()
}

export async function sendLeads(
  { db, params, http }: { db: Db; params: { exhibitor: string }; http: H3Event },
  format: 'csv' | 'xlsx' | 'vcf' | 'zip',
): Promise<void> {
  const { stand, event } = await loadStandAndEvent(db, params.exhibitor)
  const leads = await listLeads(db, event, stand.id)
  if (format === 'zip') return sendFile(http, `${stand.name} cards.zip`, 'application/zip', zipCards(db, stand.id, leads))
  await (format === 'vcf'
    ? sendFile(http, `${stand.name} leads.vcf`, 'text/vcard; charset=utf-8', [Buffer.from(leadVCards(leads))])
    : sendTable(http, stand.name, leadTable(leads, event.timezone), format))
  if (http.node.res.writableFinished && stand.exportedVersion !== event.counter)
    await db.updateTable('exhibitors').set({ exportedVersion: event.counter }).where('id', '=', stand.id).execute()
}
