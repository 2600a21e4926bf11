import { TEST_CODE } from '../../scanner/hardware/trial'
import { INES, OMAR, ZOE } from '../support/fair'
import { guestCalled } from './support/guests'
import { installHidScanner, plugScanner } from './support/hand-scanner'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

const follow = ({ page }, name) => page.getByRole('link', { name, exact: true }).click()
const [GERMAN, FRENCH] = [{ device: 'german' }, { device: 'french' }]

test('a keyboard scanner admits each guest once, on any layout and any screen of a door', async ({ fair, pairedPhone }) => {
  const [yara, zack, lizzy, ozzy, suzy, hedy] = ['Yara', 'Zack', 'Lizzy', 'Ozzy', 'Suzy', 'Hedy'].map(name => guestCalled(name))
  await fair.importGuests([yara, zack, lizzy, ozzy, suzy, hedy])
  const door = await pairedPhone({ role: 'door' }, { ...LAPTOP, before: installHidScanner })
  const { scan, insert } = await plugScanner(door)

  await test.step('online, with no field focused', async () => {
    await scan(`${ZOE.code}\n`, GERMAN)
    await door.verdict('admitted', ZOE.name)
  })

  await test.step('offline, with Undo focused, which is not pressed', async () => {
    door.network.mode = 'down'
    await door.find('scan-undo').focus()
    await scan(`]Q1${OMAR.code}\n`, { ...FRENCH, capsLock: true })
    await door.verdict('admitted', OMAR.name)
  })

  await test.step('into the code field, by a scanner that is set to German', async () => {
    await door.find('manual-code').focus()
    await scan(`${yara.code}\n`, { scanner: 'german', ...GERMAN })
    await door.verdict('admitted', yara.name)
    await expect(door.find('manual-code')).toHaveValue('')
  })

  await test.step('on the search page with Tab behind, and on the recent page with nothing', async () => {
    await follow(door, 'Find')
    await door.find('guest-search').focus()
    await scan(`${INES.code}\t`, FRENCH)
    await door.verdict('admitted', INES.name)
    await follow(door, 'Recent')
    await expect(door.find('recent-scan')).toHaveCount(4)
    await scan(zack.code, GERMAN)
    await door.verdict('admitted', zack.name)
  })

  await test.step("Android's inserted text, and a paste", async () => {
    await door.find('manual-code').focus()
    await insert(lizzy.code)
    await door.verdict('admitted', lizzy.name)
    await door.find('manual-code').fill(ozzy.code)
    for (const key of ['Control+A', 'Control+X']) await door.page.keyboard.press(key)
    await door.find('manual-code').blur()
    await door.page.keyboard.press('Control+V')
    await door.verdict('admitted', ozzy.name)
  })

  await test.step('GS1 data is shown by its fields', async () => {
    await scan(']C1010401234567890110AB12\x1d17270315\n')
    await expect(door.find('gs1-fields')).toHaveText(/GTIN \(01\)04012345678901.+AB12.+2027-03-15/)
    await inspect(door, 'gs1', 'GS1 data')
  })

  await test.step('the test page finds the settings of a slow scanner with a prefix, which then works at the kiosk', async () => {
    await follow(door, 'This device')
    await follow(door, 'Hand scanner')
    await expect(door.page.getByText('Scan to test')).toBeVisible()
    await scan(`#${TEST_CODE}\n`, { ...FRENCH, gapMs: 120 })
    await inspect(door, 'hand-scanner', 'This scanner needs')
    await door.button('Use these settings').click()
    await expect(door.page.getByLabel('Prefix')).toHaveValue('#')
    await expect(door.find('scanner-link')).toContainText('Desk scannerConnected')
    await door.button('QR code').click()
    await follow(door, 'Back')
    await follow(door, 'Self-service kiosk')
    await door.page.getByLabel('Choose a PIN').fill('2468')
    await door.button('Start the kiosk').click()
    await door.scanning()
    await scan(`#${suzy.code}\n`, { ...FRENCH, gapMs: 120 })
    await door.verdict('admitted', suzy.name)
  })

  await test.step('a HID POS scanner is there with no tap, and is held to the allowed symbologies', async () => {
    await door.page.evaluate(code => window.hidScan(']C0', code), hedy.code)
    await expect(door.find('scan-result')).toContainText('Not checked in')
    await door.page.evaluate(code => window.hidScan(']Q1', code), hedy.code)
    await door.verdict('admitted', hedy.name)
  })

  door.network.mode = 'up'
  await expect
    .poll(async () => (await fair.scans()).map(({ code }) => code).sort())
    .toEqual([ZOE, OMAR, INES, yara, zack, lizzy, ozzy, suzy, hedy].map(({ code }) => code).sort())
})

test('at a stand a keyboard scanner finds the guest, keeps the note clean and presses nothing', async ({ fair, pairedPhone }) => {
  const guessable = { code: 'Y100', name: 'Yves Kurz' }
  await fair.importGuests([guessable])
  const stand = await fair.addStand('Kite Robotics')
  const phone = await pairedPhone({ role: 'exhibitor', exhibitorId: stand.id }, { name: 'Kim', ...SMALL_PHONE })
  const { scan } = await plugScanner(phone)

  await test.step('the server settles the layout of a code that has no seal', async () => {
    await scan(`${guessable.code}\n`, { scanner: 'german', ...GERMAN })
    await phone.offer('booking', guessable.name)
  })

  await test.step('offline, the seal does', async () => {
    phone.network.mode = 'down'
    await scan(`${ZOE.code}\n`, GERMAN)
    await phone.offer('booking', ZOE.name)
    await phone.find('scan-confirm').click()
  })

  await test.step('a badge and a vCard wait above the note', async () => {
    await phone.find('lead-note').focus()
    await scan('Wants 2\n', { gapMs: 130 })
    await scan(`${OMAR.code}\n`, FRENCH)
    await phone.offer('booking', OMAR.name)
    await inspect(phone, 'notes-with-scan', OMAR.name)
    await phone.find('lead-save').focus()
    await scan('BEGIN:VCARD\nFN:Kay Lutz\nEND:VCARD\n', GERMAN)
    await phone.offer('contact', 'Kay Lutz')
    await expect(phone.find('lead-note')).toHaveValue('Wants 2\n')
    await phone.unsent(1)
  })

  await test.step('the offer outlasts saving the note, and a new lead stays clean too', async () => {
    await phone.find('lead-save').click()
    await expect(phone.find('manual-code')).toBeVisible()
    await phone.find('scan-confirm').click()
    await phone.page.getByLabel('Name').focus()
    await scan(`${INES.code}\n`, FRENCH)
    await phone.offer('booking', INES.name)
    await expect(phone.page.getByLabel('Name')).toHaveValue('Kay Lutz')
  })

  await follow(phone, 'This device')
  await follow(phone, 'Hand scanner')
  await inspect(phone, 'hand-scanner-phone', 'Scan to test')

  await phone.reconnect()
  expect(await fair.leads(stand)).toMatchObject([{ name: ZOE.name }])
})
