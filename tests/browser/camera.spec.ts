import { writeFileSync } from 'node:fs'
import { INES, OMAR, ZOE } from '../support/fair'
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

test('a camera that fails to start, in an older browser', async ({ newPhone, fair }) => {
  const door = await newPhone({ before: () => delete window.VideoFrame && delete window.AudioContext })
  await door.pair(await fair.invite({ role: 'door' }))
  await door.readyForOffline()

  for (const [error, message] of [
    ['NotAllowedError', /permission was denied.*Allow the camera/],
    ['NotFoundError', /No camera was found.*Connect a camera/],
    ['NotReadableError', /in use.*Close the other app/],
  ]) {
    await test.step(`${error} has its own message and remedy, and the camera can be tried again`, async () => {
      await door.context.addInitScript(name => (window.camera.error = name), error)
      await door.page.reload()
      await expect(door.find('camera-trouble')).toContainText(message)
      await door.page.evaluate(() => (window.camera.error = undefined))
      await door.button('Try the camera again').click()
      await door.scanning()
    })
  }

  await test.step('frames take the canvas path where there is no VideoFrame', async () => {
    await door.checkIn(ZOE)
  })
})

/** Runs in the page: a phone with two rear lenses, a torch and a zoom. Like iOS, it lists no lens before permission. */
function stageLenses() {
  const id = name => `${name}-${localStorage.idEra ?? 1}`
  const lenses = () => ['Ultra wide', 'Main'].map(label => ({ kind: 'videoinput', label, deviceId: id(label) }))
  if (!navigator.mediaDevices) return
  navigator.mediaDevices.enumerateDevices = async () => (window.camera.tracks.length > 0 ? lenses() : [])
  window.camera.error = ({ deviceId }) =>
    deviceId && !lenses().some(lens => lens.deviceId === deviceId.exact) && 'OverconstrainedError'
  window.camera.onTrack = track => {
    track.getCapabilities = () => ({ torch: true, zoom: { min: 1, max: 8 } })
    track.applyConstraints = async ({ advanced: [wish] }) => void (window.camera.applied = wish)
  }
}

const cameraState = ({ page }, key) => page.evaluate(name => window.camera[name], key)

test('a phone with two lenses and a torch', async ({ pairedPhone }) => {
  const stageWakeLock = () => {
    const request = async () => {
      window.isAwake = true
      return Object.assign(new EventTarget(), { type: 'screen', release: async () => (window.isAwake = false) })
    }
    Object.defineProperty(navigator, 'wakeLock', { value: { request } })
  }
  const door = await pairedPhone({ role: 'door' }, { before: `(${stageLenses})(); (${stageWakeLock})()` })

  await test.step('the rear camera is asked for at 720p', async () => {
    expect(await cameraState(door, 'asked')).toEqual([
      { facingMode: 'environment', width: { ideal: 1280 }, height: { ideal: 720 } },
    ])
  })

  await test.step('torch and zoom are set on the live track; hiding the app puts out the torch and frees camera and screen', async () => {
    const state = () =>
      door.page.evaluate(() => ({
        ...window.camera.applied,
        isAwake: window.isAwake,
        tracks: window.camera.tracks.map(({ readyState }) => readyState),
      }))

    await door.button('Torch').click()
    await door.button('Zoom').click()
    await expect.poll(state).toEqual({ torch: true, zoom: 1.5, isAwake: true, tracks: ['live'] })
    await door.setVisibility('hidden')
    await expect.poll(state).toEqual({ torch: false, zoom: 1.5, isAwake: false, tracks: ['ended'] })
    await door.setVisibility('visible')
    await door.checkIn(ZOE)
    await expect.poll(state).toEqual({ torch: false, zoom: 1.5, isAwake: true, tracks: ['ended', 'live'] })
  })

  await test.step('a chosen lens is remembered, even when its id goes stale', async () => {
    await door.page.getByLabel('Camera').selectOption('Main')
    await expect.poll(async () => (await cameraState(door, 'asked')).at(-1).deviceId).toEqual({ exact: 'Main-1' })

    await door.page.evaluate(() => (localStorage.idEra = 2))
    await door.page.reload()
    await expect
      .poll(async () => (await cameraState(door, 'asked')).map(({ deviceId }) => deviceId?.exact))
      .toEqual(['Main-1', undefined, 'Main-2'])
    await door.checkIn(OMAR)
  })

  await test.step('a frozen picture restarts the camera', async () => {
    const before = await cameraState(door, 'asked')
    await door.page.evaluate(() => (window.camera.isFrozen = true))
    await expect.poll(() => cameraState(door, 'asked')).toHaveLength(before.length + 1)
    await door.checkIn(INES)
  })
})

/** Runs in the page: asked for the rear camera, it opens a wide lens with a fixed focus. */
function stageSamsung() {
  const lenses = ['1, facing front', '2, facing back', '0, facing back'].map(name => ({
    kind: 'videoinput',
    label: `camera2 ${name}`,
    deviceId: `lens-${name[0]}`,
  }))
  if (!navigator.mediaDevices) return
  navigator.mediaDevices.enumerateDevices = async () => lenses
  window.camera.onTrack = (track, { deviceId: { exact = 'lens-2' } = {} }) => {
    Object.defineProperty(track, 'label', { value: lenses.find(({ deviceId }) => deviceId === exact).label })
    track.getCapabilities = () => ({ focusMode: exact === 'lens-0' ? ['manual', 'continuous'] : ['manual'] })
    track.applyConstraints = async () => {}
  }
}

test('a lens that cannot focus gives way to the main one, unless the holder chose it', async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { before: stageSamsung })
  const opened = async () => (await cameraState(door, 'asked')).map(({ deviceId }) => deviceId?.exact)
  await expect.poll(opened).toEqual([undefined, 'lens-0'])
  await door.page.reload()
  await door.scanning()
  await door.page.getByLabel('Camera').selectOption('lens-2')
  await door.checkIn(ZOE)
  expect(await opened()).toEqual(['lens-0', 'lens-2'])
})

test('a native detector that reads nothing, and a decoder that fails to load, then crashes, then dies, stop nobody', async ({
  newPhone,
  fair,
}) => {
  const door = await newPhone({
    serviceWorkers: 'block',
    before: () => {
      window.BarcodeDetector = Object.assign(
        function () {
          this.detect = async () => []
        },
        { getSupportedFormats: async () => ['qr_code'] },
      )
      window.workers = []
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args)
          window.workers.push(this)
        }
      }
    },
  })
  door.network.rewrite = ({ url }, reply) =>
    url.endsWith('.wasm') && reply.writeHead(200, { 'content-type': 'text/html' }).end('Log in')
  await door.pair(await fair.invite({ role: 'door' }))
  await expect(door.find('camera-trouble')).toContainText('The decoder did not start')
  await expect(door.find('scanner')).toHaveAttribute('data-state', 'failed')
  door.network.rewrite = undefined
  await door.checkIn(ZOE)

  await door.page.evaluate(() => window.workers.forEach(worker => worker.dispatchEvent(new ErrorEvent('error'))))
  await door.checkIn(OMAR)
  await door.page.evaluate(() => window.workers.forEach(worker => worker.terminate()))
  await door.checkIn(INES)
})
