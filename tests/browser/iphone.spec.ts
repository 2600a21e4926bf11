import { INES, OMAR, ZOE } from '../support/fair'
import { plugScanner } from './support/hand-scanner'
import { inspect } from './support/inspect'
import { expect, test } from './support/test'

const follow = ({ page }, name) => page.getByRole('link', { name, exact: true }).click()
const ios = ({ page }, key) => page.evaluate(name => window.ios[name], key)
const cameraStarts = ({ page }) => page.evaluate(() => window.camera.asked.length)
const typeByHand = ({ page }, text) => page.keyboard.type(text, { delay: 110 })

async function standWith(switches, { fair, pairedPhone }) {
  const { id } = await fair.addStand('Kite Robotics')
  return pairedPhone({ role: 'exhibitor', exhibitorId: id }, { name: 'Kim', ios: switches })
}

test('keys that are stamped 0', async ({ fair, pairedPhone }) => {
  const phone = await standWith(['keysStampedZero'], { fair, pairedPhone })
  const { scan } = await plugScanner(phone)

  await test.step('a ticket typed in groups stays whole', async () => {
    await phone.find('manual-code').focus()
    for (const group of ZOE.code.match(/.{1,5}/g)) {
      await typeByHand(phone, group)
      await phone.page.waitForTimeout(400)
    }
    await expect(phone.find('manual-code')).toHaveValue(ZOE.code)
    await phone.page.keyboard.press('Enter')
    await phone.offer('booking', ZOE.name)
    await phone.find('scan-confirm').click()
  })

  await test.step('a number stays in a note, and a hand scanner is still heard there', async () => {
    await phone.find('lead-note').focus()
    await typeByHand(phone, 'Call 0171 5550\n')
    await phone.page.waitForTimeout(400)
    await scan(`${OMAR.code}\n`)
    await phone.offer('booking', OMAR.name)
    await expect(phone.find('lead-note')).toHaveValue('Call 0171 5550\n')
  })
})

test('sound after a cold start, with the silent switch on', async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { ios: ['lockedAudio', 'silentSwitch'] })
  const hint = () => door.button('Tap for sound')
  await door.reopen()

  await test.step('the running camera unlocks it', async () => {
    await door.scanning()
    await door.checkIn(ZOE)
    await expect.poll(() => ios(door, 'tones')).toBe(1)
    await expect(hint()).toBeHidden()
  })

  await test.step('it comes back after an interruption', async () => {
    await door.page.evaluate(() => window.ios.interruptSound())
    await door.checkIn(OMAR)
    await expect.poll(() => ios(door, 'tones')).toBe(2)
  })

  await test.step('where only a tap will do, the screen says so', async () => {
    await door.page.evaluate(() => Object.assign(window.ios, { soundNeedsTap: true }).interruptSound())
    await inspect(door, 'tap-for-sound', 'Tap for sound')
    await hint().tap()
    await expect(hint()).toBeHidden()
    await door.checkIn(INES)
    await expect.poll(() => ios(door, 'tones')).toBe(3)
  })

  await test.step("muting gives the sound back to the phone's other apps", async () => {
    await door.button('Mute').click()
    await expect.poll(() => door.page.evaluate(() => navigator.audioSession.type)).toBe('auto')
  })
})

test('the home-screen app saves files through the share sheet', async ({ fair, pairedPhone }) => {
  const phone = await standWith(['homeScreenApp'], { fair, pairedPhone })
  const lastShared = async () => (await ios(phone, 'shared')).at(-1)?.text ?? ''

  await test.step('the outbox file', async () => {
    phone.network.mode = 'down'
    await phone.type(ZOE.code)
    await phone.find('scan-confirm').click()
    await phone.unsent(1)
    await phone.find('outbox').click()
    await phone.button('Save as a file').click()
    await expect.poll(lastShared).toContain(ZOE.code)
    await phone.reconnect()
  })

  await test.step('an export that outlasts its tap asks for another, and can be called off', async () => {
    await follow(phone, 'Leads')
    await follow(phone, 'Export')
    // By the time the file is there, iOS has forgotten the tap.
    await phone.button('CSV').evaluate(button => button.addEventListener('click', () => (window.ios.isTapRecent = false)))
    await phone.button('CSV').click()
    await inspect(phone, 'file-ready', 'The file is ready')
    await phone.button('Cancel').click()
    await phone.button('CSV').click()
    await phone.button('Save').click()
    await expect.poll(lastShared).toContain(ZOE.name)
    await expect(phone.page.getByRole('dialog')).toBeHidden()
    expect(await ios(phone, 'shared')).toHaveLength(2)
  })
})

test('a share that is cancelled is not "Saved"', async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { ios: true })
  await door.show('MECARD:N:Ruiz,Ana;TEL:+3412345;;')
  await door.page.evaluate(() => (window.ios.cancelsShare = true))
  await door.find('scan-confirm').click()
  await expect(door.find('scan-confirm')).toBeEnabled()
  await expect(door.find('scan-confirm')).toHaveText('Save contact')
  await expect(door.find('scan-result').getByRole('alert')).toBeHidden()

  await door.page.evaluate(() => (window.ios.cancelsShare = false))
  await door.find('scan-confirm').click()
  await expect(door.find('scan-confirm')).toHaveText('Saved')
  expect(await ios(door, 'shared')).toEqual([{ name: 'Ana Ruiz.vcf', text: expect.stringContaining('FN:Ana Ruiz') }])
})

test('a stand is asked for the camera once', async ({ fair, pairedPhone }) => {
  const phone = await standWith(['mutedTrack', 'lapsingPermission'], { fair, pairedPhone })
  async function waitAMinute() {
    // QrcodeStream takes a moment to stop a track.
    await phone.page.waitForTimeout(500)
    await phone.page.evaluate(() => window.ios.waitAMinute())
  }

  await test.step('in the pocket', async () => {
    await phone.setVisibility('hidden')
    await waitAMinute()
    await phone.setVisibility('visible')
    await phone.show(ZOE.code)
    await phone.offer('booking', ZOE.name)
    expect([await ios(phone, 'prompts'), await cameraStarts(phone)]).toEqual([1, 1])
    await phone.show()
  })

  await test.step('on its other pages, and no track is left over', async () => {
    await follow(phone, 'Leads')
    await waitAMinute()
    await follow(phone, 'Scan')
    await phone.scanning()
    expect(await ios(phone, 'prompts')).toBe(1)
    expect(await phone.page.evaluate(() => window.ios.liveTracks())).toBe(1)
  })
})

test('a camera that the system mutes is "in use", and comes back by itself', async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { ios: ['mutedTrack'] })

  await test.step('when it is unmuted', async () => {
    await door.page.evaluate(() => window.ios.muteCamera())
    await expect(door.find('camera-trouble')).toContainText('The camera is in use')
    await door.page.evaluate(() => window.ios.unmuteCamera())
    await door.checkIn(ZOE)
    await expect(door.find('camera-trouble')).toBeHidden()
  })

  await test.step('and when it never is, though the first restart is refused', async () => {
    const before = await cameraStarts(door)
    await door.page.evaluate(() => {
      window.camera.error = 'NotReadableError'
      window.ios.muteCamera()
    })
    await expect.poll(() => cameraStarts(door)).toBeGreaterThan(before)
    await expect(door.find('camera-trouble')).toContainText('The camera is in use')
    await door.page.evaluate(() => (window.camera.error = undefined))
    await door.checkIn(OMAR)
    await door.scanning()
  })
})

test('held sideways, the badge that is tapped is the one admitted', async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { ios: ['frameWithoutRotation'], viewport: { width: 900, height: 600 } })
  await door.show({ text: OMAR.code, x: 0.33, size: 180 }, { text: INES.code, x: 0.67, size: 180 })
  await expect(door.find('code-choice')).toHaveCount(2)
  const { x, y, width, height } = await door.find('scanner').boundingBox()
  await door.page.touchscreen.tap(x + width * 0.67, y + height / 2)
  await door.verdict('admitted', INES.name)
})
