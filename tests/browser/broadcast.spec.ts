import { readFileSync } from 'node:fs'
import { readBarcodes } from 'zxing-wasm/reader'
import { openPdf } from '../support/pdf'
import { hex } from '../support/receiver'
import { emulateEarbuds } from './support/earbuds'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test as base } from './support/test'

const test = base.extend({
  async radio({ browser }, use) {
    const radio = await browser.newBrowserCDPSession()
    await radio.send('BluetoothEmulation.enable', { state: 'powered-on', leSupported: true })
    await use(radio)
    await radio.send('BluetoothEmulation.disable')
    await radio.detach()
  },
})

// Emulated Bluetooth belongs to the whole browser, so these tests have a browser of their own.
test.use({
  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, args: [...launchOptions.args, '--enable-features=WebBluetooth'] }),
    { scope: 'worker' },
  ],
})
test.describe.configure({ mode: 'default' })

// The published examples of the format, and the operations that they stand for.
const HOCKEY = 'BLUETOOTH:UUID:184F;BN:SG9ja2V5;SQ:1;AT:0;AD:AABBCC001122;AS:1;BI:DE51E9;PI:FFFF;NS:1;BS:1;;'
const AIRPORT = 'BLUETOOTH:UUID:184F;BN:QWlycG9ydA==;AT:0;AD:A1B2C3D4E5F6;AS:8;BI:1A2B3C;PI:FFFF;HQ:1;;'
const ADD_HOCKEY = hex('02 00 221100ccbbaa 01 e951de 02 ffff 01 01000000 00')
const ADD_AIRPORT = hex('02 00 f6e5d4c3b2a1 08 3c2b1a 02 ffff 01 ffffffff 00')
const SET_TEST_CODE = hex('04 01 54657374436f6465 0000000000000000')
const leaving = id => [hex(`03 ${id} 00 ffff 01 00000000 00`), `05${id}`]

const base64 = text => Buffer.from(text).toString('base64')
const PANEL = [
  `BLUETOOTH:UUID:184F;BN:${base64('Saal Süd ♪')};SQ:1;AT:1;AD:C0FFEE010203;AS:0;BI:A1;BC:${base64('TestCode')}`,
  `NS:2;BS:1;SM:${base64('\x04\x04eng')};BS:2;SM:${base64('\x04\x04deu')};PM:${base64('\x0e\x03Opening panel\x02\x0a\0')};;`,
].join(';')
const status = (phone, text) => expect(phone.find('receiver-status')).toContainText(text)

/** Runs in the page: Web NFC, which only Android has, with one tag that is always in reach. */
function installTag() {
  window.NDEFReader = class {
    async write({ records }) {
      window.tag = records.map(
        ({ data }) => new DataView((typeof data === 'string' ? new TextEncoder().encode(data) : data).buffer),
      )
    }
    async scan() {
      this.onreading({ message: { records: window.tag.map(data => ({ data })) } })
    }
  }
}

/** Holds a page of a PDF to the camera, with the code at `across`, a fraction of the page's width, in the middle. */
async function showSign({ page }, pdf, across) {
  const png = (await pdf.png(0, 100)).toString('base64')
  await page.evaluate(
    async ([png, across]) => {
      const sign = await createImageBitmap(new Blob([Uint8Array.from(atob(png), letter => letter.charCodeAt(0))]))
      window.camera.onTick = paper => paper.drawImage(sign, 640 - across * sign.width, 360 - 0.55 * sign.height)
    },
    [png, across],
  )
}

test("an organiser's sign leads a guest to join, switch and leave, with no network", async ({ radio, pairedPhone, fair }) => {
  const desk = await pairedPhone({ role: 'organiser' }, { ...LAPTOP, before: installTag })
  const field = label => desk.page.getByLabel(label, { exact: true })
  async function save(hall, language) {
    await field('Hall').fill(hall)
    await desk.choose('Language', language)
    await desk.button('Save broadcast').click()
    await expect(desk.page.getByRole('dialog')).toHaveCount(0)
    await desk.button('Add a broadcast').click()
  }
  await desk.open(`/organiser/events/${fair.id}/broadcasts`)
  await desk.button('Add a broadcast').click()
  await desk.show(HOCKEY)
  await desk.button('Scan it').click()
  await expect(field('Broadcast name')).toHaveValue('Hockey')
  await inspect(desk, 'broadcast-editor', 'New broadcast')
  await save('Hall 10', 'German (Deutsch)')
  await field("Transmitter's code").fill(AIRPORT)
  await desk.button('Read').first().click()
  await save('Hall 2', 'English')
  await field('Broadcast name').fill('Interpreter')
  await field('Broadcast code').fill('tulip7')
  await save('Hall 10', 'French (français)')
  await desk.button('Cancel').click()
  await desk.button('Write a tag').last().click()
  await inspect(desk, 'broadcasts', 'Tag written')
  const [download] = await Promise.all([desk.page.waitForEvent('download'), desk.button('Print sign').first().click()])
  const sign = await openPdf(readFileSync(await download.path()))
  await desk.button('Add a broadcast').click()
  await desk.button('Read a tag').click()
  await expect(field('Broadcast code')).toHaveValue('tulip7')
  await desk.page.close()

  const guest = await pairedPhone({ role: 'guest' })
  const earbuds = await emulateEarbuds(radio, guest)
  guest.network.mode = 'down'
  await showSign(guest, sign, 0.71)
  await guest.offer('broadcast', 'Hockey')
  await guest.find('scan-confirm').click()
  await expect(guest.page.getByText('Hall 10')).toBeVisible()
  await guest.button('Join').click()
  await status(guest, 'PlayingHockey, on Buds')
  expect(earbuds.written.splice(0)).toEqual([ADD_HOCKEY])
  await inspect(guest, 'listen-playing', 'Playing')

  await guest.page.getByRole('link', { name: 'Listen' }).click()
  await expect(guest.page.getByRole('heading', { level: 2 })).toHaveText(['Hall 2', 'Hall 10'])
  await expect(guest.page.getByRole('listitem')).toHaveText([/English\s+Airport/, /French.*Interpreter/, /German.*Hockey/])
  await inspect(guest, 'listen-list', 'Hall 2')
  await guest.page.getByRole('link', { name: 'Airport' }).click()
  await guest.button('Switch to this broadcast').click()
  await status(guest, 'PlayingAirport, on Buds')
  expect(earbuds.written.splice(0)).toEqual([...leaving('01'), ADD_AIRPORT])
  await guest.button('Leave').click()
  await status(guest, 'You have left')
  expect([earbuds.written, earbuds.slots]).toEqual([leaving('02'), [undefined]])

  // Last, because Chromium drops its emulated adapter with the page that used it.
  await guest.page.getByRole('link', { name: 'Listen' }).click()
  await guest.page.getByRole('link', { name: 'Interpreter' }).click()
  await expect(guest.find('broadcast-code')).toHaveText('tulip7')
  await guest.page.reload()
  await expect(guest.find('broadcast-code')).toHaveText('tulip7')
})

test('a phone that cannot join gets its own steps and no Join button, and sends the code nowhere', async ({
  radio,
  newPhone,
}) => {
  const android = await newPhone({
    ...SMALL_PHONE,
    userAgent: 'Mozilla/5.0 (Linux; Android 16)',
    permissions: ['clipboard-read'],
  })
  await emulateEarbuds(radio, android)
  const link = `/listen?hall=Hall+4&language=mul#${encodeURIComponent(PANEL)}`
  await android.open(link)
  await expect(android.page.getByRole('definition')).toHaveText([
    /English.*German/,
    'Hall 4',
    'Opening panel',
    'Standard',
    /hearing loss/,
  ])
  await inspect(android, 'listen-android', 'Saal Süd ♪')
  await android.button('Copy code').click()
  await expect.poll(() => android.page.evaluate(() => navigator.clipboard.readText())).toBe('TestCode')
  await expect(android.page.getByRole('link', { name: 'Open Bluetooth settings' })).toHaveAttribute(
    'href',
    /^intent:.*BLUETOOTH_SETTINGS/,
  )
  await expect(android.find('broadcast-join')).toHaveCount(0)
  expect(JSON.stringify(android.network.requests)).not.toMatch(new RegExp(`TestCode|${base64('TestCode').slice(0, 10)}`))

  const iphone = await newPhone({ userAgent: 'Mozilla/5.0 (iPhone)', before: () => delete Navigator.prototype.bluetooth })
  await iphone.open(link)
  await expect(iphone.find('join-steps')).toContainText('Choose “Saal Süd ♪” and enter the code “TestCode”')
  await expect(iphone.find('broadcast-join').or(iphone.page.getByText('Open Bluetooth settings'))).toHaveCount(0)
  await iphone.page.getByText('Show to a second device').click()
  const picture = await iphone.page.getByRole('img', { name: 'QR code' }).screenshot()
  expect(await readBarcodes(new Uint8Array(picture))).toMatchObject([{ text: PANEL }])
  await iphone.page.getByText('Technical details').click()
  await inspect(iphone, 'listen-iphone', 'C0:FF:EE:01:02:03')
})

test('each thing that goes wrong with a receiver has a message and a next step', async ({ radio, newPhone }) => {
  const laptop = await newPhone(LAPTOP)
  const earbuds = await emulateEarbuds(radio, laptop, { code: 'changed!' })
  await laptop.open(`/listen#${encodeURIComponent(PANEL)}`)

  earbuds.isChosen = false
  await laptop.button('Join').click()
  await status(laptop, 'No receiver was chosen')
  earbuds.isChosen = true
  await laptop.button('Choose a receiver').click()
  await status(laptop, 'The code is wrong')
  expect(earbuds.written[1]).toBe(SET_TEST_CODE)
  await laptop.page.getByLabel('Code from the hall').fill('changed!')
  await inspect(laptop, 'listen-wrong-code', 'The code is wrong')
  await laptop.button('Join with this code').click()
  await status(laptop, 'Playing')

  await laptop.page.getByLabel('Channel').selectOption('German (Deutsch)')
  await laptop.button('Switch to this channel').click()
  await expect.poll(() => earbuds.slots[0].masks).toEqual([0, 2])
  await status(laptop, 'Playing')
  await earbuds.walkAway()
  await status(laptop, 'The link to the receiver was lost')
  await laptop.button('Reconnect').click()
  await status(laptop, 'Playing')

  await laptop.button('Use another receiver').click()
  await laptop.open(`/listen#${encodeURIComponent(HOCKEY)}`)
  await laptop.button('Join').click()
  await status(laptop, 'The receiver is full')
  Object.assign(earbuds, { code: undefined, answer: 'failed' })
  await laptop.button('Make room and join').click()
  await status(laptop, 'could not pick up the broadcast')
  earbuds.answer = 'plays'
  await laptop.button('Try again').click()
  await status(laptop, 'Hockey, on Buds')
  await expect(laptop.find('receiver-status')).toHaveAttribute('data-step', 'playing')

  await laptop.open(`/listen#BLUETOOTH:UUID:184F;BN:${base64('Lecture')};AT:2;AD:C0FFEE010203;AS:0;BI:1;BC:${base64('>>>?42')};;`)
  await expect(laptop.find('broadcast-faults')).toContainText('The address type (AT) must be 0 or 1.')
  await expect(laptop.find('broadcast-code')).toHaveText('>>>?42')
  await expect(laptop.find('broadcast-join')).toHaveCount(0)
})
