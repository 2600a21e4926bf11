// A fair of real size, on the last of its three days.
import type { NewInvite } from '#shared/api/pairing'
import { SYNC_VERSION } from '#shared/api/sync'
import { t } from '#shared/i18n'
import { addDays, instantsOf, wallClock } from '#shared/time'
import { saveLogo } from '#server/features/brand/logos'
import { deleteEvent } from '#server/features/erasure/delete-event'
import { createEvent, listEvents } from '#server/features/events/events'
import { importGuests } from '#server/features/import/import'
import { issueInBulk } from '#server/features/pairing/bulk-invites'
import { findDevice } from '#server/features/pairing/devices'
import { issueInvite } from '#server/features/pairing/invites'
import { pairDevice } from '#server/features/pairing/pair'
import { addStand, changeStand, listStands } from '#server/features/stands/stands'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { readSetting, writeSetting } from '#server/platform/db/settings'
import { toCsv } from '#server/platform/spreadsheets'
import { addSamples, SAMPLE_GUESTS } from './demo'
import { Dice } from './dice'
import { storeNotes, storeScans } from './history'
import { companyNumber, FIELDS, inventGuests, inventName, slugOf, ticketTypes, type DemoGuest } from './people'
import { addVenue, type DemoVenue } from './venue'
import { MINUTE, planScans } from './visits'

const GUESTS = 3000
const STANDS = 120
const STANDS_NOT_PAIRED = 8
const BIG_STANDS = 20
const OPENS_AT = '09:00'
const COLOR = '#0f766e'
// A sun that rises behind a factory's roof.
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">
  <rect width="64" height="64" rx="14" fill="${COLOR}"/>
  <circle cx="38" cy="27" r="13" fill="#fbbf24"/>
  <path d="M11 51V29l14 9v-9l14 9v-9l14 9v13z" fill="#fff"/>
</svg>`
const ZONES = [
  'Europe/Berlin',
  'America/Sao_Paulo',
  'America/Chicago',
  'America/Los_Angeles',
  'Pacific/Honolulu',
  'Pacific/Auckland',
  'Asia/Tokyo',
  'Asia/Bangkok',
  'Asia/Dubai',
]
// The setting holds the event's id while it is being filled, and then this.
const DONE = 'done'

/** Sets the full demo up once, unless the installation has a real event. `say` tells the person who waits. */
export async function offerFullDemo(db: Db, say: (line: string) => void): Promise<void> {
  const state = await readSetting(db, 'fullDemo')
  if (state === DONE) return
  const events = await listEvents(db)
  if (events.some(({ demo }) => !demo)) return say(t('command.serve.noFullDemo'))
  if (state && events.some(({ id }) => id === state)) await deleteEvent(db, state)
  say(t('command.serve.makingFullDemo'))

  const now = Date.now()
  const timezone = zoneInOpeningHours(now)
  const dates = [-2, -1, 0].map(days => addDays(wallClock(now, timezone).date, days))
  const eventId = await createEvent(db, {
    name: t('defaults.demo.fullEvent'),
    timezone,
    demo: true,
    color: COLOR,
    privacyNotice: t('defaults.demo.privacyNotice'),
    startsOn: dates[0],
    endsOn: dates.at(-1),
    doorFields: [FIELDS.shirt, FIELDS.diet],
    ticketDays: Object.fromEntries(
      ticketTypes().flatMap(({ name, day }) => (day === undefined ? [] : [[name, dates.slice(day, day + 1)]])),
    ),
  })
  await writeSetting(db, 'fullDemo', eventId)
  await fill(db, eventId, dates, timezone, now)
  await writeSetting(db, 'demoOffered', 'yes')
  await writeSetting(db, 'fullDemo', DONE)
}

/** The machine's own zone if the fair would be busy there now, and else one where it is. */
function zoneInOpeningHours(now: number): string {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone
  const isBusy = (time: string) => time >= '11:00' && time < '16:00'
  return [own, ...ZONES].find(zone => isBusy(wallClock(now, zone).time)) ?? own
}

async function fill(db: Db, eventId: string, dates: string[], timezone: string, now: number): Promise<void> {
  const dice = new Dice()
  const openings = dates.map(date => instantsOf(`${date}T${OPENS_AT}`, timezone)[0])
  const createdAt = Math.min(...openings) - 24 * 60 * MINUTE
  await db.updateTable('events').set({ createdAt }).where('id', '=', eventId).execute()

  await saveLogo(db, eventId, Buffer.from(LOGO))
  await addSamples(db, eventId)
  const guests = inventGuests(dice, GUESTS - SAMPLE_GUESTS)
  await addGuests(db, eventId, guests)
  const venue = await addVenue(db, eventId, dates)
  const doors = await pairDoors(db, eventId, dice, venue)
  const standPhones = await addStands(db, eventId, dice)
  await db.updateTable('devices').set({ createdAt, syncVersion: SYNC_VERSION, ready: 1 }).where('eventId', '=', eventId).execute()

  const planned = planScans(dice, { ...venue, openings, doors, standPhones }, guests)
  await storeNotes(db, dice, await storeScans(db, eventId, planned, now))
}

async function addGuests(db: Db, eventId: string, guests: DemoGuest[]): Promise<void> {
  const header = ['code', 'name', 'email', 'company', 'ticket type', 'status', 'shares', 'attention', ...Object.values(FIELDS)]
  const rows = guests.map(({ code, name, email, company, type, status, shares, attention, extra }) => [
    ...[code, name, email, company, type.name, status, shares ? 'yes' : 'no', attention],
    ...[extra.job, extra.shirt, extra.diet, extra.workshops],
  ])
  await importGuests(db, eventId, Buffer.from(toCsv([header, ...rows])))
  for (const [admits, groups] of Map.groupBy(guests, guest => guest.admits)) {
    const emails = groups.map(({ email }) => email)
    if (admits > 1)
      await db.updateTable('guests').set({ admits }).where('eventId', '=', eventId).where('email', 'in', emails).execute()
  }
}

async function pair(db: Db, eventId: string, name: string, grant: NewInvite): Promise<DeviceRow> {
  const { url } = await issueInvite(db, '', eventId, grant)
  const { id } = await pairDevice(db, '', { name, invite: url.slice(url.indexOf('#') + 1) })
  return (await findDevice(db, id)) as DeviceRow
}

async function pairDoors(
  db: Db,
  eventId: string,
  dice: Dice,
  { entrances, rooms, lounge, bags }: DemoVenue,
): Promise<DeviceRow[]> {
  const doors: DeviceRow[] = []
  const staffed = entrances.flatMap((gate, index) => Array.from({ length: entrances.length - index }, () => gate))
  for (const { id: gateId } of [...staffed, ...rooms, lounge, bags])
    doors.push(await pair(db, eventId, inventName(dice), { role: 'door', gateId }))
  return doors
}

/** Returns the phones of each stand that has paired any. */
async function addStands(db: Db, eventId: string, dice: Dice): Promise<DeviceRow[][]> {
  const samples = await listStands(db, eventId)
  const phones: DeviceRow[][] = []
  for (let index = 0; index < STANDS; index++) {
    const sample = samples[index]
    const name = sample?.name ?? companyNumber(index)
    const details = { ...placeOf(index), email: `fair@${slugOf(name)}.example` }
    const stand = await (sample ? changeStand(db, eventId, sample.id, details) : addStand(db, eventId, name, details))
    const pairOne = () => pair(db, eventId, inventName(dice), { role: 'exhibitor', exhibitorId: stand.id })
    if (index < STANDS - STANDS_NOT_PAIRED)
      phones.push(index < BIG_STANDS ? [await pairOne(), await pairOne()] : [await pairOne()])
  }
  await issueInBulk(db, eventId, { role: 'exhibitor' })
  return phones
}

/** Three halls, each with four rows of ten stands. */
function placeOf(index: number): { hall: string; number: string } {
  const inHall = Math.floor(index / 3)
  return { hall: String(1 + (index % 3)), number: `${'ABCD'[inHall % 4]}${10 + Math.floor(inHall / 4)}` }
}
