import { INES, OMAR, ZOE, scanOf } from '../support/fair'
import { expect, test } from './support/test'

test('a second guest with the same ticket hears when and where the first came in; a badge held in view counts once', async ({
  door,
  fair,
}) => {
  await door.checkIn(ZOE)
  await door.page.waitForTimeout(3000)
  expect(await fair.scans()).toHaveLength(1)

  await door.lookAway()
  await door.checkIn(ZOE, 'already_in')
  await expect(door.find('scan-result')).toContainText(/Already in: \d\d:\d\d, Main entrance/)
  expect((await fair.scans()).map(({ outcome }) => outcome)).toEqual(['admitted', 'already_in'])
})

test('"scan again" reads afresh what is still in view', async ({ door }) => {
  await door.checkIn(ZOE)
  await door.find('scan-again').click()
  await door.verdict('already_in', ZOE.name)
})

test('an unknown code, a web link and a 4 KB code each get an answer, and the next badge needs no tap', async ({
  door,
  fair,
}) => {
  await door.show('NOT-A-TICKET')
  await door.verdict('unknown_code', 'not on the guest list')
  await door.show('https://elsewhere.example/menu')
  await door.offer('external', 'elsewhere.example')
  await door.type('X'.repeat(4096))
  await door.offer('text', 'it has 4096 characters')
  await door.checkIn(OMAR)
  await door.unsent(0)
  expect(await fair.scans()).toHaveLength(2)
})

test('the door screen shows no names before a scan, and a code typed in any case acts as one', async ({ door }) => {
  await expect(door.page.locator('body')).not.toContainText(/Zoë|Omar|Inès/)
  await door.type(INES.code.toLowerCase())
  await door.verdict('admitted', INES.name)
})

test('the last guests of a list longer than one sync page are admitted offline', async ({ fair, pairedPhone }) => {
  const guests = Array.from({ length: 2500 }, (_, index) => ({ code: `TICKET-${index}`, name: `Guest number ${index}` }))
  await fair.importGuests(guests)
  const door = await pairedPhone({ role: 'door' })
  door.network.mode = 'down'
  await door.checkIn(guests[2498])
})

test('with a healthy link the server decides, although the roster has not heard of the guest or the other door', async ({
  door,
  fair,
}) => {
  door.network.rewrite = request => request.url.includes('/sync')
  const late = { code: 'LATE-COMER', name: 'Lena Late' }
  await fair.importGuests([late])
  await (await fair.pair({ role: 'door' })).scan(scanOf(late.code))
  // A server that takes over 300 ms on a busy machine leaves the door to itself, so ask until it is in time.
  await expect(async () => {
    await door.reopen()
    await door.type(late.code)
    await expect(door.find('scan-result')).toHaveAttribute('data-outcome', 'already_in', { timeout: 2000 })
  }).toPass()
  await expect(door.find('scan-result')).toContainText(late.name)
})

test('an offline door knows of admissions at another gate, by delta sync', async ({ door, fair }) => {
  const north = await fair.addGate({ name: 'North gate' })
  await (await fair.pair({ role: 'door', gateId: north.id })).scan(scanOf(ZOE.code))
  await door.synced()
  door.network.mode = 'down'
  await door.checkIn(ZOE, 'already_in')
  await expect(door.find('scan-result')).toContainText('North gate')
})

test('one guest through two offline gates is one head and one conflict', async ({ door, pairedPhone, fair }) => {
  const other = await pairedPhone({ role: 'door', gateId: (await fair.addGate({ name: 'North gate' })).id })
  for (const phone of [door, other]) {
    phone.network.mode = 'down'
    await phone.checkIn(ZOE)
  }
  for (const phone of [other, door]) {
    phone.network.mode = 'up'
    await phone.unsent(0)
  }
  expect(await fair.attendance()).toMatchObject({ checkedIn: 1, conflicts: 1 })
  expect((await fair.scans()).find(({ conflict }) => conflict).gateId).not.toBe(
    (await fair.admin('GET', fair.path)).body.gates[0].id,
  )
})

for (const mode of ['up', 'down']) {
  test(`two ticket types at two gates get the same four answers with the network ${mode}`, async ({ fair, pairedPhone }) => {
    await fair.importGuests([
      { ...ZOE, ticket_type: 'Trade' },
      { ...OMAR, ticket_type: 'Press' },
    ])
    const trade = await pairedPhone({
      role: 'door',
      gateId: (await fair.addGate({ name: 'Trade gate', ticketTypes: ['Trade'] })).id,
    })
    const press = await pairedPhone({
      role: 'door',
      gateId: (await fair.addGate({ name: 'Press gate', ticketTypes: ['Press'] })).id,
    })
    trade.network.mode = press.network.mode = mode
    await trade.checkIn(OMAR, 'wrong_gate')
    await expect(trade.find('scan-result')).toContainText('Press gate')
    await press.checkIn(ZOE, 'wrong_gate')
    await trade.checkIn(ZOE)
    await press.checkIn(OMAR)
  })
}

test('a guest cancelled on the server and admitted by an offline door is logged as admitted, and flagged', async ({
  door,
  fair,
}) => {
  door.network.mode = 'down'
  await fair.importGuests([{ ...ZOE, status: 'cancelled' }])
  await door.checkIn(ZOE)
  door.network.mode = 'up'
  await door.unsent(0)
  expect(await fair.scans()).toMatchObject([{ shown: 'admitted', outcome: 'cancelled', conflict: true }])
})

test('a badge still scans after its name was corrected', async ({ door, fair }) => {
  await fair.importGuests([{ ...ZOE, name: 'Zoë Lindgren-Berg' }])
  await door.synced()
  door.network.mode = 'down'
  await door.checkIn({ ...ZOE, name: 'Zoë Lindgren-Berg' })
})

test('a lost reply leaves one row, and the guest is not refused by their own scan', async ({ door, fair }) => {
  door.network.mode = 'lose-replies'
  await door.checkIn(ZOE)
  await expect.poll(fair.scans).toHaveLength(1)
  await door.unsent(1)
  door.network.mode = 'up'
  await door.unsent(0)
  expect(await fair.scans()).toMatchObject([{ outcome: 'admitted', shown: 'admitted', conflict: false }])
})

test('a ticket that is a URL is checked in, not opened', async ({ fair, pairedPhone }) => {
  const guests = ['a1b2', 'c3d4'].map(key => ({ code: `https://shop.example/ticket?pk=${key}`, name: `Holder of ${key}` }))
  await fair.importGuests(guests)
  const door = await pairedPhone({ role: 'door' })
  await door.checkIn(guests[0])
  await door.show('https://shop.example/ticket?pk=forged')
  await door.verdict('unknown_code')
})

test('a phone whose clock is a day behind reports the right time', async ({ fair, pairedPhone }) => {
  const door = await pairedPhone(
    { role: 'door' },
    {
      before: () =>
        (Date.now = (
          real => () =>
            real() - 86_400_000
        )(Date.now)),
    },
  )
  door.network.mode = 'down'
  await door.checkIn(ZOE)
  door.network.mode = 'up'
  await door.unsent(0)
  const [{ scannedAt }] = await fair.scans()
  expect(Date.now() - Date.parse(scannedAt)).toBeLessThan(3_600_000)
})
