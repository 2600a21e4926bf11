import { newBookingCode } from '../../shared/codes/booking'
import { createFair, scanOf } from '../../tests/support/fair'

export const GUESTS = 100_000
export const CHECKED_IN = 80_000

const GIVEN = ['Zoë', 'Omar', 'Inès', 'Jörg', 'Mei', 'Rafael', 'Noor', 'Tom', 'Amara', 'Łucja', 'Søren']
const FAMILY = ['Lindgren', 'Farouk', 'Carré', 'Müller', 'Tanaka', 'Souza', 'Haddad', 'Whitlock', 'Okafor', 'Wójcik']
const TYPES = ['Visitor', 'Visitor', 'Visitor', 'Exhibitor', 'Press']
const HOUR_MS = 3_600_000

export function makeGuests(count) {
  return Array.from({ length: count }, (_, index) => ({
    code: newBookingCode(),
    name: `${GIVEN[index % GIVEN.length]} ${FAMILY[index % FAMILY.length]}`,
    email: `guest${index}@example.org`,
    company: `Works ${index % 3000}`,
    ticketType: TYPES[index % TYPES.length],
  }))
}

/** A fair on its third day, with four gates. One admission in a hundred was a second one, and is a conflict. */
export async function createLargeFair(url, size = GUESTS) {
  const guests = makeGuests(size)
  const checkedIn = (size * CHECKED_IN) / GUESTS
  const fair = await createFair(url, { guests })
  const doors = [await fair.pair({ role: 'door' }, 'Main door')]
  for (const name of ['North', 'South', 'East']) {
    doors.push(await fair.pair({ role: 'door', gateId: (await fair.addGate({ name: `${name} gate` })).id }, `${name} door`))
  }

  const midnight = new Date().setUTCHours(0, 0, 0, 0)
  for (let start = 0; start < checkedIn; start += 400) {
    const opening = midnight - (start < checkedIn / 2 ? 48 : 24) * HOUR_MS + 8 * HOUR_MS
    const batch = guests.slice(start, start + 400)
    const scans = [...batch, ...batch.slice(0, 4)].map(({ code }) =>
      scanOf(code, {
        shown: 'admitted',
        scannedAt: new Date(opening + Math.random() * Math.random() * 8 * HOUR_MS).toISOString(),
      }),
    )
    await doors[(start / 400) % doors.length].scan(...scans)
  }
  return { fair, doors, waiting: guests.slice(checkedIn) }
}
