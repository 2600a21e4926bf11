import type { DemoKit } from '#shared/api/demo'
import { newBookingCode } from '#shared/codes/booking'
import { t } from '#shared/i18n'
import { addBroadcast } from '#server/features/broadcasts/broadcasts'
import { deleteEvent } from '#server/features/erasure/delete-event'
import { createEvent, listEvents, selectEvents } from '#server/features/events/events'
import { listGuests } from '#server/features/guest-edits/guests'
import { importGuests } from '#server/features/import/import'
import { addStand, listStands, withUrl } from '#server/features/stands/stands'
import type { Db } from '#server/platform/db/schema'
import { readSetting, writeSetting } from '#server/platform/db/settings'
import { refusal } from '#server/platform/refusal'
import { toCsv } from '#server/platform/spreadsheets'

const GUESTS = [
  ['Amara Okafor', 'amara@example.org', 'Lagos Light Works', 'visitor', 'valid', 'yes'],
  ['Jörg Brandstätter', 'joerg@example.org', 'Alpenglas', 'visitor', 'valid', 'yes'],
  ['Mei Tanaka', 'mei@example.org', 'Kite Robotics', 'speaker', 'valid', 'yes'],
  ['Rafael Souza', 'rafael@example.org', 'Maré Alta', 'press', 'valid', 'yes'],
  ['Noor Haddad', 'noor@example.org', 'Cedar Labs', 'visitor', 'valid', 'no'],
  ['Tom Whitlock', 'tom@example.org', 'Whitlock & Daughters', 'visitor', 'cancelled', 'yes'],
] as const
export const SAMPLE_GUESTS = GUESTS.length
const STANDS = ['Brightside Solar', 'Paper Plane Coffee']
const BROADCAST = `BLUETOOTH:UUID:184F;BN:${btoa('Demo stage')};SQ:1;BC:${btoa('listen42')};;`

/** Sets the demo fair up in an empty installation, once: a removed demo stays removed. */
export async function offerDemo(db: Db): Promise<void> {
  if ((await readSetting(db, 'demoOffered')) || (await listEvents(db)).length > 0) return
  const eventId = await createEvent(db, {
    name: t('defaults.demo.event'),
    timezone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    demo: true,
  })
  await addSamples(db, eventId)
  await writeSetting(db, 'demoOffered', 'yes')
}

/** The guests, stands and broadcast that the demo's page offers to scan. They must be the event's first. */
export async function addSamples(db: Db, eventId: string): Promise<void> {
  const list = toCsv([
    ['code', 'name', 'email', 'company', 'ticket type', 'status', 'shares'],
    ...GUESTS.map(([name, email, company, type, ...rest]) => [
      newBookingCode(),
      name,
      email,
      company,
      t(`defaults.demo.ticketType.${type}`),
      ...rest,
    ]),
  ])
  await importGuests(db, eventId, Buffer.from(list))
  for (const name of STANDS) await addStand(db, eventId, name)
  await addBroadcast(db, eventId, { uri: BROADCAST, hall: t('defaults.demo.hall'), language: 'eng' })
}

export async function loadDemoKit(db: Db, origin: string): Promise<DemoKit> {
  const event = await selectEvents(db).where('demo', '=', 1).orderBy('createdAt').executeTakeFirst()
  if (!event) throw refusal('not_found.demo')
  const { items: guests } = await listGuests(db, event.id, { limit: GUESTS.length })
  const stands = (await listStands(db, event.id)).slice(0, STANDS.length).map(stand => withUrl(origin, stand))
  return { eventId: event.id, guests, stands, broadcast: BROADCAST }
}

export async function removeDemo(db: Db): Promise<void> {
  for (const { id, demo } of await listEvents(db)) if (demo) await deleteEvent(db, id)
}
