import { INES, OMAR, ZOE, scanOf } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, SMALL_PHONE, test } from './support/test'

const tab = ({ page }, name) => page.getByRole('link', { name, exact: true }).click()

test('offline, a door finds a guest, undoes, admits anyway and scans exits, and the server then agrees', async ({
  fair,
  pairedPhone,
}) => {
  await fair.importGuests([{ ...OMAR, status: 'on_hold' }])
  await fair.importGuests([{ ...INES, attention: 'Check ID' }])
  const gate = await fair.addGate({ name: 'North gate', entry: 'after_exit' })
  const door = await pairedPhone({ role: 'door', gateId: gate.id }, SMALL_PHONE)
  door.network.mode = 'down'

  await test.step('no names before a search, and no check-in by one tap', async () => {
    await tab(door, 'Find')
    await expect(door.page.getByText('No badge?')).toBeVisible()
    await expect(door.page.locator('body')).not.toContainText(/Zoë|Omar|Inès/)
    await door.find('guest-search').fill('carre ines')
    await door.find('guest-search').press('Enter')
    await door.button(INES.name).click()
    await inspect(door, 'door-search', 'Not checked in yet')
    await door.unsent(0)
    await door.button('Check in').click()
    await door.verdict('admitted', INES.name)
    await inspect(door, 'door-attention', 'Check ID')
  })

  await test.step('a code typed into the search field acts as a scan, and an undo gives the ticket back', async () => {
    await tab(door, 'Find')
    await door.find('guest-search').pressSequentially(`${ZOE.code}\n`)
    await door.verdict('admitted', ZOE.name)
    await door.find('scan-undo').click()
    await expect(door.find('scan-undone')).toContainText(ZOE.name)
    await door.type(ZOE.code)
    await door.verdict('admitted', ZOE.name)
  })

  await test.step('admit anyway', async () => {
    await door.checkIn(OMAR, 'on_hold')
    await door.find('scan-override').click()
    await door.page.getByLabel('Another reason').fill('Paid in cash')
    await inspect(door, 'door-override', 'Why admit')
    await door.page.keyboard.press('Enter')
    await door.verdict('admitted', OMAR.name)
  })

  await test.step('an exit allows another entry', async () => {
    await door.page.getByLabel('Exit').check()
    await door.type(ZOE.code)
    await door.verdict('exited', ZOE.name)
    await door.page.getByLabel('Entry').check()
    await door.type(ZOE.code)
    await door.verdict('admitted', ZOE.name)
  })

  await tab(door, 'Recent')
  await expect(door.find('recent-scan')).toHaveCount(7)
  await door.find('recent-scan').filter({ hasText: INES.name }).getByRole('button', { name: 'Undo' }).click()
  await door.confirm()
  await expect(door.find('recent-scan').last()).toContainText('Undone')
  await inspect(door, 'door-recent', 'Paid in cash')

  door.network.mode = 'up'
  await door.unsent(0)
  expect(await fair.attendance()).toMatchObject({ checkedIn: 2, conflicts: 1 })
  expect((await fair.scans()).filter(({ conflict }) => conflict)).toMatchObject([{ override: 'Paid in cash' }])

  await test.step("another door's undo of this door's scan holds here, offline", async () => {
    const last = (await fair.scans()).findLast(({ code }) => code === ZOE.code)
    await (await fair.pair({ role: 'door' })).scan(scanOf(ZOE.code, { undoes: last.id }))
    await door.synced()
    door.network.mode = 'down'
    await tab(door, 'Scan')
    await door.type(ZOE.code)
    await door.verdict('admitted', ZOE.name)
  })
})

test('a kiosk checks guests in, tells them nothing private, and is left only with its PIN', async ({ fair, pairedPhone }) => {
  await fair.importGuests([{ ...INES, attention: 'Check ID' }])
  const door = await pairedPhone({ role: 'door' }, SMALL_PHONE)
  await tab(door, 'This device')
  await tab(door, 'Self-service kiosk')
  await door.page.getByLabel('Choose a PIN').fill('2468')
  await inspect(door, 'kiosk-setup', 'Guests show their own badge')
  await door.button('Start the kiosk').click()
  await door.scanning()
  expect(await door.page.evaluate(() => window.camera.asked.at(-1).facingMode)).toBe('user')

  await door.checkIn(INES)
  await expect(door.find('scan-result')).toHaveText(`Welcome${INES.name}Please see our staff.`)
  await door.show('https://elsewhere.example/')
  await expect(door.find('scan-result')).toContainText('Not a badge')
  await expect(door.page.locator('a, [data-testid=scan-confirm]')).toHaveCount(0)
  await door.show()

  await door.page.goBack()
  await expect(door.page).toHaveURL(/\/kiosk$/)
  await door.reopen('/door/guests')
  await door.button('Staff only').click()
  await door.page.getByLabel('Staff PIN').pressSequentially('1111\n')
  await inspect(door, 'kiosk', 'That is not the PIN')
  await door.page.getByLabel('Staff PIN').pressSequentially('2468\n')
  await expect(door.find('manual-code')).toBeVisible()
})
