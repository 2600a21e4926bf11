import { INES, OMAR, ZOE } from '../support/fair'
import { guestCalled } from './support/guests'
import { modulesOf } from './support/pictures'
import { expect, LAPTOP, test } from './support/test'

test('the code that is aimed at wins, no bystander is checked in, and in doubt the holder taps one', async ({
  pairedPhone,
  fair,
}) => {
  const door = await pairedPhone({ role: 'door' }, LAPTOP)
  const [left, right] = [
    { text: OMAR.code, x: 0.33, size: 180 },
    { text: INES.code, x: 0.67, size: 180 },
  ]
  await door.show(left, { text: ZOE.code, size: 180 }, right)
  await door.verdict('admitted', ZOE.name)
  await expect(door.find('code-outline')).toHaveCount(3)

  await door.show(left, right)
  await expect(door.page.getByText('Several codes: tap the one you mean')).toBeVisible()
  await door.page.waitForTimeout(1000)
  await door.unsent(0)
  expect(await fair.scans()).toHaveLength(1)

  const { x, y, width, height } = await door.find('scanner').boundingBox()
  await door.page.mouse.click(x + width * right.x, y + height / 2)
  await door.verdict('admitted', INES.name)
  await door.unsent(0)
  expect((await fair.scans()).map(({ code }) => code)).toEqual([ZOE.code, INES.code])
})

/** Runs in the page: notes each tone and vibration in `window.heard`. */
function recordSignals() {
  window.heard = []
  navigator.vibrate = pattern => window.heard.push(pattern.join())
  const { start } = OscillatorNode.prototype
  OscillatorNode.prototype.start = function (when) {
    window.heard.push(this.frequency.value)
    start.call(this, when)
  }
}

test('a door that is shown all kinds of code', async ({ fair, pairedPhone }) => {
  const aztec = guestCalled('Ada Aztec')
  await fair.importGuests([aztec])
  const door = await pairedPhone({ role: 'door' }, { before: recordSignals })

  await test.step('verdicts differ in sound and vibration, and muting stops both', async () => {
    const heard = () => door.page.evaluate(() => window.heard.splice(0))
    await door.find('manual-code').click()
    await door.checkIn(ZOE)
    const admitted = await heard()
    await door.find('scan-again').click()
    await door.verdict('already_in')
    const refused = await heard()
    expect(admitted).toHaveLength(2)
    expect(refused).toHaveLength(3)
    expect(refused.filter(signal => admitted.includes(signal))).toEqual([])

    await door.button('Mute').click()
    await door.checkIn(OMAR)
    expect(await heard()).toEqual([])
  })

  await test.step('a light code on a dark screen is read by a later pass, and counts once while it is held', async () => {
    await door.show({ text: INES.code, light: '#000', dark: '#777' })
    await door.verdict('admitted', INES.name)
    await door.page.waitForTimeout(3000)
    expect((await fair.scans()).filter(({ code }) => code === INES.code)).toHaveLength(1)
  })

  await test.step('only QR codes are read until the organiser switches another format on', async () => {
    await door.reopen()
    await door.scanning()
    await door.show({ modules: await modulesOf(aztec.code, 'Aztec') })
    const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
    await desk.open(`/organiser${fair.path}/settings`)
    await desk.page.getByLabel('Aztec').check()
    await expect(door.find('scan-result')).toHaveCount(0)
    await desk.button('Save').click()
    await door.verdict('admitted', aztec.name)
  })
})
