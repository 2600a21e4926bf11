import { INES, OMAR, ZOE, scanOf } from '../support/fair'
import { startServer } from '../support/server'
import { inspect } from './support/inspect'
import { LAPTOP, SMALL_PHONE, test } from './support/test'

test("a door's screens are accessible", async ({ newPhone, fair }) => {
  await fair.importGuests([{ ...OMAR, status: 'cancelled' }])
  const door = await newPhone(SMALL_PHONE)
  await door.open('/')
  await inspect(door, 'welcome', 'Scan an invite')
  await door.page.goto(door.local((await fair.invite({ role: 'door' })).url))
  await inspect(door, 'pair', 'Invite to')
  await door.find('pair-confirm').click()
  await door.readyForOffline()
  await door.checkIn(ZOE)
  await inspect(door, 'admitted', ZOE.name)
  door.network.mode = 'down'
  await door.find('scan-again').click()
  await inspect(door, 'already-in', 'Already in:')
  await door.show(OMAR.code)
  await inspect(door, 'cancelled', OMAR.name)
  await door.show(
    { text: INES.code, y: 0.2, size: 130 },
    { text: 'OTHER', y: 0.36, size: 100, x: 0.4 },
    { text: 'THIRD', y: 0.36, size: 100, x: 0.6 },
  )
  await inspect(door, 'several', 'Several codes')
  await door.open('/diagnostics')
  await door.button('Test the camera').click()
  await inspect(door, 'diagnostics', 'Cheap pass')
  await door.open('/phone')
  await inspect(door, 'device', 'Waiting for the network')
  await door.context.addInitScript(() => (window.camera.error = 'NotAllowedError'))
  await door.open('/scan')
  await inspect(door, 'camera-denied', 'denied')
})

// The desk's other pages are inspected on a laptop by their own journeys.
test("the organiser's screens are accessible, on a small phone too", async ({ pairedPhone, fair }) => {
  await fair.addStand('Kite Robotics')
  await fair.importGuests([{ ...ZOE, ticketType: 'Press' }])
  const north = await fair.addGate({ name: 'North gate', ticketTypes: ['Press'], hours: [{ from: '00:00', to: '00:00' }] })
  const door = await fair.pair({ role: 'door' }, 'Dana')
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  async function inspectBoth(name, sign) {
    for (const [size, { viewport }] of Object.entries({ laptop: LAPTOP, phone: SMALL_PHONE })) {
      await desk.page.setViewportSize(viewport)
      await inspect(desk, `${name}-${size}`, sign)
    }
  }
  await inspectBoth('events', 'New event')
  await desk.open(`/organiser${fair.path}`)
  await inspectBoth('setup', 'Bring in your guests')
  const again = scanOf(ZOE.code, { shown: 'admitted', override: 'Fetched her coat' })
  await door.scan(scanOf(ZOE.code, { gateId: north.id }), scanOf(INES.code), again, scanOf('JUNK'))
  await desk.page.getByText('As a table').click()
  await inspectBoth('overview', 'Conflict:')
  await desk.page.getByRole('link', { name: 'All conflicts' }).click()
  await inspectBoth('conflicts', 'Reviewing a conflict')
  await desk.goTo('Guests')
  await inspect(desk, 'guests-phone', OMAR.name)
  await desk.row(ZOE.name).click()
  await desk.button('Add a field').click()
  await inspectBoth('guest', 'Fetched her coat')
  await desk.open(`/organiser${fair.path}/gates?open=${north.id}`)
  await inspect(desk, 'gates-phone', 'Opening hours')
  await desk.page.keyboard.press('Escape')
  for (const [name, sign] of Object.entries({ Stands: 'Kite Robotics', Devices: 'Dana', Settings: 'Kinds of code' })) {
    await desk.goTo(name)
    await inspect(desk, `${name.toLowerCase()}-phone`, sign)
  }
})

test("the demo's page is accessible", async ({ newPhone }) => {
  const server = await startServer({ flags: ['--demo'] })
  try {
    const laptop = await newPhone({ url: server.url, ...LAPTOP })
    await laptop.pair({ url: /\S+\/pair#\S+/.exec(server.output())[0] })
    await laptop.open('/organiser/demo')
    await inspect(laptop, 'demo-laptop', 'Try as door')
    await laptop.page.setViewportSize(SMALL_PHONE.viewport)
    await inspect(laptop, 'demo-phone', 'Try as door')
  } finally {
    await server.stop()
  }
})
