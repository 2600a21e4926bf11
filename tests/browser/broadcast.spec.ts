import { hex } from '../support/receiver'
import { emulateEarbuds } from './support/earbuds'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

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

test('each thing that goes wrong with a receiver has a message and a next step', async ({ browser, newPhone }) => {
  const laptop = await newPhone(LAPTOP)
  const earbuds = await emulateEarbuds(browser, laptop, { code: 'changed!' })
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
