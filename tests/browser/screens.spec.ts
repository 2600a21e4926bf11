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

for (const [size, options] of Object.entries({ laptop: LAPTOP, phone: SMALL_PHONE })) {
  test(`the organiser's screens are accessible on a ${size}`, async ({ pairedPhone, fair }) => {
    await fair.addStand('Kite Robotics')
    await fair.importGuests([{ ...ZOE, ticketType: 'Press' }])
    const hours = [{ from: '00:00', to: '00:00' }]
    const north = await fair.addGate({ name: 'North gate', ticketTypes: ['Press'], hours })
    const door = await fair.pair({ role: 'door' }, 'Dana')
    const desk = await pairedPhone({ role: 'organiser' }, options)
    const tab = name => desk.page.getByRole('link', { name, exact: true }).click()
    await inspect(desk, `events-${size}`, 'Spring fair')
    await desk.open(`/organiser${fair.path}`)
    await inspect(desk, `setup-${size}`, 'Get ready')
    const again = scanOf(ZOE.code, { shown: 'admitted', override: 'Fetched her coat' })
    await door.scan(scanOf(ZOE.code, { gateId: north.id }), scanOf(INES.code), again, scanOf('JUNK'))
    await desk.page.getByText('As a table').click()
    await inspect(desk, `overview-${size}`, 'Conflict:')
    await tab('All conflicts')
    await inspect(desk, `conflicts-${size}`, 'Reviewing a conflict')
    await tab('Guests')
    await inspect(desk, `guests-${size}`, OMAR.name)
    await desk.find('guest').first().click()
    await desk.button('Add a field').click()
    await inspect(desk, `guest-${size}`, 'Fetched her coat')
    await tab('Gates')
    await desk.button('Edit').last().click()
    await inspect(desk, `gates-${size}`, 'Opening hours')
    await tab('Stands')
    await inspect(desk, `stands-${size}`, 'Kite Robotics')
    await tab('Devices')
    await inspect(desk, `devices-${size}`, 'Open invites')
    await tab('Settings')
    await inspect(desk, `settings-${size}`, 'Kinds of code')
  })
}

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
