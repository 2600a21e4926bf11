import { INES, OMAR, ZOE, scanOf } from '../support/fair'
import { guestCalled } from './support/guests'
import { expect, test } from './support/test'

test('a door with a network', async ({ fair, pairedPhone }) => {
  const next = guestCalled('Nora Next')
  await fair.importGuests([next])
  const door = await pairedPhone({ role: 'door' })

  await test.step('the door screen shows no names before a scan, and a code typed in any case acts as one', async () => {
    await expect(door.page.locator('body')).not.toContainText(/Zoë|Omar|Inès/)
    await door.type(INES.code.toLowerCase())
    await door.verdict('admitted', INES.name)
  })

  await test.step('a second guest with the same ticket hears when and where the first came in; a badge held in view counts once', async () => {
    await door.checkIn(ZOE)
    await door.page.waitForTimeout(3000)
    expect((await fair.scans()).map(({ code }) => code.toUpperCase())).toEqual([INES.code, ZOE.code])

    await door.lookAway()
    await door.checkIn(ZOE, 'already_in')
    await expect(door.find('scan-result')).toContainText(/Already in: \d\d:\d\d, Main entrance/)
    expect((await fair.scans()).slice(1).map(({ outcome }) => outcome)).toEqual(['admitted', 'already_in'])
  })

  await test.step('"scan again" reads afresh what is still in view', async () => {
    await door.checkIn(OMAR)
    await door.find('scan-again').click()
    await door.verdict('already_in', OMAR.name)
  })

  await test.step('an unknown code, a web link and a 4 KB code each get an answer, and the next badge needs no tap', async () => {
    await door.unsent(0)
    const before = await fair.scans()
    await door.show('NOT-A-TICKET')
    await door.verdict('unknown_code', 'not on the guest list')
    await door.show('https://elsewhere.example/menu')
    await door.offer('external', 'elsewhere.example')
    await door.type('X'.repeat(4096))
    await door.offer('text', 'it has 4096 characters')
    await door.checkIn(next)
    await door.unsent(0)
    expect(await fair.scans()).toHaveLength(before.length + 2)
  })

  await test.step('with a healthy link the server decides, although the roster has not heard of the guest or the other door', async () => {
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
})

test('a door whose network comes and goes', async ({ fair, pairedPhone }) => {
  const crowd = Array.from({ length: 2500 }, (_, index) => ({ code: `TICKET-${index}`, name: `Guest number ${index}` }))
  const holders = ['a1b2', 'c3d4'].map(key => ({ code: `https://shop.example/ticket?pk=${key}`, name: `Holder of ${key}` }))
  const cancelled = guestCalled('Carl Cancelled')
  await fair.importGuests([cancelled, ...holders, ...crowd])
  const door = await pairedPhone({ role: 'door' })
  const scansOf = async ({ code }) => (await fair.scans()).filter(scan => scan.code === code)

  await test.step('the last guests of a list longer than one sync page are admitted offline', async () => {
    door.network.mode = 'down'
    await door.checkIn(crowd[2498])
  })

  await test.step('a lost reply leaves one row, and the guest is not refused by their own scan', async () => {
    await door.reconnect()
    door.network.mode = 'lose-replies'
    await door.checkIn(ZOE)
    await expect.poll(() => scansOf(ZOE)).toHaveLength(1)
    await door.unsent(1)
    door.network.mode = 'up'
    await door.unsent(0)
    expect(await scansOf(ZOE)).toMatchObject([{ outcome: 'admitted', shown: 'admitted', conflict: false }])
  })

  await test.step('an offline door knows of admissions at another gate, by delta sync', async () => {
    await door.reconnect()
    const north = await fair.addGate({ name: 'North gate' })
    await (await fair.pair({ role: 'door', gateId: north.id })).scan(scanOf(OMAR.code))
    await door.synced()
    door.network.mode = 'down'
    await door.checkIn(OMAR, 'already_in')
    await expect(door.find('scan-result')).toContainText('North gate')
  })

  await test.step('a guest cancelled on the server and admitted by an offline door is logged as admitted, and flagged', async () => {
    await door.reconnect()
    door.network.mode = 'down'
    await fair.importGuests([{ ...cancelled, status: 'cancelled' }])
    await door.checkIn(cancelled)
    door.network.mode = 'up'
    await door.unsent(0)
    expect(await scansOf(cancelled)).toMatchObject([{ shown: 'admitted', outcome: 'cancelled', conflict: true }])
  })

  await test.step('a badge still scans after its name was corrected', async () => {
    await fair.importGuests([{ ...INES, name: 'Inès Carré-Berg' }])
    await door.synced()
    door.network.mode = 'down'
    await door.checkIn({ ...INES, name: 'Inès Carré-Berg' })
  })

  await test.step('a ticket that is a URL is checked in, not opened', async () => {
    await door.reconnect()
    await door.checkIn(holders[0])
    await door.show('https://shop.example/ticket?pk=forged')
    await door.verdict('unknown_code')
  })
})

test('two doors', async ({ fair, pairedPhone }) => {
  const modes = ['up', 'down']
  const holderOf = (type, mode) => guestCalled(`${type} visitor ${mode}`, { ticket_type: type })
  await fair.importGuests([
    { ...ZOE, ticket_type: 'Crew' },
    ...modes.flatMap(mode => [holderOf('Trade', mode), holderOf('Press', mode)]),
  ])
  const tradeGate = await fair.addGate({ name: 'Trade gate', ticketTypes: ['Trade', 'Crew'] })
  const pressGate = await fair.addGate({ name: 'Press gate', ticketTypes: ['Press', 'Crew'] })
  const trade = await pairedPhone({ role: 'door', gateId: tradeGate.id })
  const press = await pairedPhone({ role: 'door', gateId: pressGate.id })

  await test.step('one guest through two offline gates is one head and one conflict', async () => {
    for (const phone of [trade, press]) {
      phone.network.mode = 'down'
      await phone.checkIn(ZOE)
    }
    for (const phone of [press, trade]) {
      phone.network.mode = 'up'
      await phone.unsent(0)
    }
    expect(await fair.attendance()).toMatchObject({ checkedIn: 1, conflicts: 1 })
    expect((await fair.scans()).find(({ conflict }) => conflict).gateId).toBe(pressGate.id)
  })

  for (const mode of modes) {
    await test.step(`two ticket types at two gates get the same four answers with the network ${mode}`, async () => {
      await Promise.all([trade.reconnect(), press.reconnect()])
      trade.network.mode = press.network.mode = mode
      await trade.checkIn(holderOf('Press', mode), 'wrong_gate')
      await expect(trade.find('scan-result')).toContainText('Press gate')
      await press.checkIn(holderOf('Trade', mode), 'wrong_gate')
      await trade.checkIn(holderOf('Trade', mode))
      await press.checkIn(holderOf('Press', mode))
    })
  }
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
