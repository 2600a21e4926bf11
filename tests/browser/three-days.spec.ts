import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { guestCalled } from './support/guests'
import { plugScanner } from './support/hand-scanner'
import { inspect } from './support/inspect'
import { expect, SMALL_PHONE, test } from './support/test'

const MINUTE = 60_000
const DAY = 1440 * MINUTE
const FAMILY = guestCalled('Family Okafor')
const PAIR = guestCalled('Petra and Paul')

const tab = ({ page }, name) => page.getByRole('link', { name, exact: true }).click()

/** Offline, a phone has only its own clock to go by. */
const setClock = ({ page }, shiftMs) =>
  page.evaluate(ms => {
    window.realNow ??= Date.now
    Date.now = () => window.realNow() + ms
  }, shiftMs)

/** Today is the last day, which turns twelve hours from now. In the room, one session has just ended and the next has begun. */
async function threeDayFair(url) {
  const start = Date.now()
  const at = ms => new Date(start + ms).toISOString()
  const days = [-2, -1, 0].map(day => at(day * DAY - 720 * MINUTE).slice(0, 10))
  const fair = await createFair(url, {
    name: 'The International Spring Fair for Tools, Machines and Materials',
    timezone: 'UTC',
    guests: [
      { ...ZOE, Shirt: 'M', Diet: 'Vegan', Workshop: 'Soldering', Passport: 'X1234567' },
      { ...OMAR, ticket_type: 'Last day' },
      { ...INES, Workshop: 'Soldering' },
      { ...FAMILY, Shirt: 'XL', Workshop: 'Soldering' },
      PAIR,
    ],
  })
  const must = async (method, path, body) => {
    const reply = await fair.admin(method, fair.path + path, body)
    expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300)
    return reply.body
  }
  await must('PATCH', '', {
    startsOn: days[0],
    endsOn: days[2],
    dayStartsAt: at(720 * MINUTE).slice(11, 16),
    ticketDays: { 'Last day': [days[2]] },
    doorFields: ['Shirt', 'Diet'],
  })
  const guests = await fair.guests()
  for (const [{ name }, admits] of [
    [FAMILY, 3],
    [PAIR, 2],
  ])
    await must('PATCH', `/guests/${guests.find(guest => guest.name === name).id}`, { admits })
  const { id: areaId } = await must('POST', '/areas', { name: 'Room A', capacity: 40 })
  const addSession = (name, minutes, more) =>
    must('POST', '/sessions', {
      name,
      areaId,
      date: at(minutes * MINUTE).slice(0, 10),
      from: at(minutes * MINUTE).slice(11, 16),
      to: at((minutes + 60) * MINUTE).slice(11, 16),
      ...more,
    })
  return {
    ...fair,
    lastWeekday: new Date(days[2]).toLocaleDateString('en-GB', { weekday: 'long', timeZone: 'UTC' }),
    entrance: await fair.addGate({ name: 'North gate', entry: 'after_exit' }),
    roomGate: await fair.addGate({ name: 'Room A door', entry: 'after_exit', areaId }),
    opening: await addSession('Opening talk', -70),
    workshop: await addSession('Soldering', -10, { capacity: 2, requires: { field: 'Workshop', values: ['Soldering'] } }),
    closing: await addSession('Closing talk', 50),
  }
}

test('a fair of three days with a room, sessions and a group, in part offline', async ({ server, newPhone }) => {
  test.slow()
  const fair = await threeDayFair(server.url)
  async function doorAt(gate) {
    const phone = await newPhone(SMALL_PHONE)
    await phone.pair(await fair.invite({ role: 'door', gateId: gate.id }))
    await phone.readyForOffline()
    await phone.scanning()
    return phone
  }
  const scansOf = async ({ code }) => (await fair.scans()).filter(scan => scan.code === code)
  const entrance = await doorAt(fair.entrance)

  await test.step("the event's long name does not hide the gate", async () => {
    await expect(entrance.find('place')).toContainText('North gate')
    await expect(entrance.find('place')).toBeInViewport({ ratio: 1 })
    expect(await entrance.find('place').evaluate(place => place.scrollWidth - place.clientWidth)).toBe(0)
  })

  await test.step("day one, offline: the chosen answers show, and another day's ticket is told its day", async () => {
    entrance.network.mode = 'down'
    await setClock(entrance, -2 * DAY)
    await entrance.type(ZOE.code)
    await entrance.verdict('admitted', ZOE.name)
    await expect(entrance.find('answers')).toHaveText(/Shirt\s*M\s*Diet\s*Vegan/)
    expect(await entrance.stored()).not.toMatch(/X1234567/)
    await entrance.type(ZOE.code)
    await entrance.verdict('already_in', ZOE.name)
    await entrance.type(OMAR.code)
    await entrance.verdict('outside_hours', `Ticket is for ${fair.lastWeekday}`)
    await inspect(entrance, 'door-wrong-day', 'Ask them to come back then')
  })

  await test.step("day two, offline: yesterday's guest is no longer inside", async () => {
    await setClock(entrance, -DAY)
    await entrance.type(ZOE.code)
    await entrance.verdict('admitted', ZOE.name)
    await setClock(entrance, 0)
    await entrance.reconnect()
  })

  await test.step("day three: a group's badge counts once while held, and again by the button or when shown again", async () => {
    await entrance.checkIn(OMAR)
    await entrance.show(FAMILY.code)
    await entrance.verdict('admitted', '1 of 3')
    await inspect(entrance, 'door-group', 'Next person')
    await entrance.page.waitForTimeout(2500)
    expect(await scansOf(FAMILY)).toHaveLength(1)
    await entrance.find('scan-next').click()
    await entrance.verdict('admitted', '2 of 3')

    entrance.network.mode = 'down'
    await entrance.show()
    await entrance.page.waitForTimeout(1500)
    await entrance.show(FAMILY.code)
    await entrance.verdict('admitted', '3 of 3')
    await expect(entrance.find('scan-next')).toHaveCount(0)
    await entrance.show()
  })

  await test.step('undo takes back one person, and the search and the recent scans say so', async () => {
    await entrance.find('scan-undo').click()
    await expect(entrance.find('scan-undone')).toContainText('One person')
    await tab(entrance, 'Recent')
    await expect(entrance.find('recent-scan').nth(1)).toContainText('2 of 3')
    await expect(entrance.find('recent-scan').filter({ hasText: OMAR.name }).last()).toContainText('Wrong day')
    await inspect(entrance, 'door-recent-days', 'Undone')
    await tab(entrance, 'Find')
    await entrance.find('guest-search').fill('okafor')
    await entrance.button(FAMILY.name).click()
    await expect(entrance.find('answers')).toContainText('XL')
    await inspect(entrance, 'door-search-group', '2 of 3 inside')
    await entrance.button('Check in').click()
    await entrance.verdict('admitted', '3 of 3')
    await entrance.type(FAMILY.code)
    await entrance.verdict('already_in', '3 of 3')
    await entrance.reconnect()
    expect(await fair.attendance()).toMatchObject({ inside: 4, conflicts: 0 })
    await entrance.page.close()
  })

  const room = await doorAt(fair.roomGate)

  await test.step("offline, a room's phone takes its holder's choice of session, until the programme moves on", async () => {
    room.network.mode = 'down'
    await setClock(room, -50 * MINUTE)
    await expect(room.find('door-session')).toContainText('Opening talk')
    await room.type(OMAR.code)
    await room.verdict('admitted', OMAR.name)
    await expect(room.find('seats-left')).toHaveText('39 of 40 seats left')

    await room.find('session-choice').selectOption(fair.closing.id)
    await expect(room.find('door-session')).toContainText(/Closing talk.*chosen by hand/)
    await room.type(INES.code)
    await room.verdict('admitted', INES.name)
    await setClock(room, 0)
    await expect(room.find('door-session')).toContainText('Soldering')
    await room.type(OMAR.code)
    await room.verdict('wrong_gate', 'Not on the list for Soldering')
    await room.reconnect()
    const admitted = (await fair.scans()).filter(({ areaId, outcome }) => areaId && outcome === 'admitted')
    expect(admitted.map(({ areaName }) => areaName)).toEqual(['Opening talk', 'Closing talk'])
  })

  await test.step("the seats follow another door's scans, and a full room refuses with and without a network", async () => {
    await expect(room.find('seats-left')).toHaveText('2 of 2 seats left')
    await (await fair.pair({ role: 'door', gateId: fair.roomGate.id })).scan(scanOf(INES.code))
    await expect(room.find('seats-left')).toHaveText('1 of 2 seats left')
    await room.checkIn(ZOE)
    await expect(room.find('seats-left')).toHaveText('Full: 2 of 2')
    await room.show()
    for (const mode of ['up', 'down']) {
      await room.find('scan-again').click()
      room.network.mode = mode
      await room.type(FAMILY.code)
      await room.verdict('wrong_gate', 'Room full: 2 of 2')
    }
    await inspect(room, 'door-room-full', 'wait until someone leaves')
  })

  await test.step('a kiosk names its session, shows no answers, and counts a badge under a repeating scanner once', async () => {
    await room.find('session-choice').selectOption(fair.closing.id)
    await tab(room, 'This device')
    await tab(room, 'Self-service kiosk')
    await room.page.getByLabel('Choose a PIN').fill('2468')
    await room.button('Start the kiosk').click()
    await room.scanning()
    await inspect(room, 'kiosk-room', 'to check in to Closing talk')
    await room.checkIn(ZOE)
    await expect(room.page.locator('body')).not.toContainText(/Vegan|Shirt/)
    await room.show()

    const scanner = await plugScanner(room)
    await Promise.all([scanner.scan(PAIR.code), scanner.scan(PAIR.code)])
    await room.verdict('admitted', /1 of 2.*show it again/)
    if (process.env.SCREENSHOTS) await room.page.screenshot({ path: `${process.env.SCREENSHOTS}/kiosk-group.png` })
    await room.page.waitForTimeout(1500)
    await scanner.scan(PAIR.code)
    await room.verdict('admitted', '2 of 2')
    await expect(room.find('seats-left')).toHaveText('36 of 40 seats left')
  })

  room.network.mode = 'up'
  await expect.poll(async () => (await scansOf(PAIR)).map(({ outcome }) => outcome)).toEqual(['admitted', 'admitted'])
  expect(await fair.attendance()).toMatchObject({ conflicts: 0 })
})
