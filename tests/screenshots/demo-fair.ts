// The fair that every screenshot shows: the demo, filled up and some hours into its first day.
import { newBookingCode } from '../../shared/codes/booking'
import { client, fairAt, scanOf } from '../support/fair'
import { ADMIN_TOKEN } from '../support/server'

const FIRST_NAMES = 'Ida Omar Inès Kofi Lena Mateo Priya Sven Yuki Clara Emre Hana Luca Maya Piet Rosa Theo Wen Zoë Ali'.split(
  ' ',
)
const LAST_NAMES = 'Berg Farouk Carré Mensah Vogel Ruiz Nair Holm Sato Dubois Kaya Novak Conti Levi Smit'.split(' ')
const COMPANIES = ['Nordlicht', 'Delta Works', 'Atelier Bleu', 'Fjord', 'Kite Robotics', 'Cedar Labs', 'Alpenglas']
const ARRIVED = 190
const OPEN_FOR_MS = 3 * 3600_000

const visitors = () =>
  LAST_NAMES.flatMap((_, shift) =>
    FIRST_NAMES.map((first, index) => ({
      code: newBookingCode(),
      name: `${first} ${LAST_NAMES[(shift + index) % LAST_NAMES.length]}`,
      email: `guest${shift * FIRST_NAMES.length + index}@example.org`,
      company: COMPANIES[(shift * 3 + index) % COMPANIES.length],
      'ticket type': index % 9 === 4 ? 'Press' : 'Visitor',
    })),
  )

/** A zone in which it is about noon, so that the pictures show daytime whenever they are made. These names have the sign reversed. */
export function zoneAtNoon() {
  const behind = new Date().getUTCHours() - 12
  return `Etc/GMT${behind < 0 ? '' : '+'}${behind}`
}

/** Takes a server that was started with `--demo`. The demo's own guests have not arrived yet. */
export async function setUpDemoFair(url) {
  const { body: demo } = await client(url, ADMIN_TOKEN)('GET', '/demo')
  const fair = fairAt(url, demo.eventId)
  await fair.admin('PATCH', fair.path, { timezone: zoneAtNoon() })
  const guests = visitors()
  await fair.importGuests(guests)

  const north = await fair.addGate({ name: 'North gate' })
  const doors = [await fair.pair({ role: 'door' }, 'Dana'), await fair.pair({ role: 'door', gateId: north.id }, 'Emil')]
  // Most come early.
  const scans = guests.slice(0, ARRIVED).map(({ code }, index) => {
    const scannedAt = new Date(Date.now() - OPEN_FOR_MS * (1 - (index / ARRIVED) ** 1.6)).toISOString()
    return scanOf(code, { shown: 'admitted', scannedAt })
  })
  await doors[0].scan(...scans.filter((_, index) => index % 3 > 0))
  await doors[1].scan(...scans.filter((_, index) => index % 3 === 0))

  return { ...fair, samples: demo.guests, stand: demo.stands[0], arrived: guests.slice(0, ARRIVED) }
}
