import { writeFileSync } from 'node:fs'
import { ZOE } from '../support/fair'
import { qrModules } from './support/camera'
import { expect, PHONE, test } from './support/test'

function videoOf(text, width = 1280, height = 720, step = 9) {
  const modules = qrModules(text)
  const [left, top] = [width, height].map(side => Math.round((side - modules.length * step) / 2))
  const frame = Buffer.alloc(width * height * 1.5, 128)
  for (let y = 0; y < modules.length * step; y++) {
    for (let x = 0; x < modules.length * step; x++)
      frame[(top + y) * width + left + x] = modules[Math.floor(y / step)][Math.floor(x / step)] ? 30 : 220
  }
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F15:1 Ip A1:1 C420jpeg\nFRAME\n`), frame])
}

test("a badge is read from Chromium's own capture device", async ({ playwright, launchOptions, pairedPhone }, testInfo) => {
  const file = testInfo.outputPath('badge.y4m')
  writeFileSync(file, videoOf(ZOE.code))
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, '--use-fake-ui-for-media-stream', `--use-file-for-fake-video-capture=${file}`],
  })
  const door = await pairedPhone({ role: 'door' }, { context: await browser.newContext(PHONE), paintedCamera: false })
  await door.verdict('admitted', ZOE.name)
  await browser.close()
})

test('frames take the canvas path where there is no VideoFrame', async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { before: () => delete window.VideoFrame })
  await door.checkIn(ZOE)
})

for (const [error, message] of [
  ['NotAllowedError', /permission was denied.*Allow the camera/],
  ['NotFoundError', /No camera was found.*Connect a camera/],
  ['NotReadableError', /in use.*Close the other app/],
]) {
  test(`${error} has its own message and remedy, and the camera can be tried again`, async ({ newPhone, fair }) => {
    const door = await newPhone({ before: `window.camera.error = '${error}'` })
    await door.pair(await fair.invite({ role: 'door' }))
    await expect(door.find('camera-trouble')).toContainText(message)
    await door.page.evaluate(() => (window.camera.error = undefined))
    await door.button('Try the camera again').click()
    await door.scanning()
  })
}
