import { encode } from 'uqr'

/** Runs in the page: a camera whose picture the test paints. `window.camera` records how it is used. */
export function installCamera() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 720 })
  const paper = canvas.getContext('2d', { willReadFrequently: true })
  const camera = (window.camera = {
    codes: [],
    fps: 10,
    asked: [],
    tracks: [],
    isFrozen: false,
    error: undefined,
    onTrack: undefined,
  })

  camera.paint = () => {
    paper.fillStyle = '#9aa'
    paper.fillRect(0, 0, canvas.width, canvas.height)
    const { picture } = camera
    if (picture) paper.drawImage(picture, (canvas.width - picture.width) / 2, (canvas.height - picture.height) / 2)
    for (const { modules, x = 0.5, y = 0.5, size = 260, light = '#fff', dark = '#111' } of camera.codes) {
      const step = Math.max(2, Math.floor(size / modules[0].length))
      const left = Math.round(x * canvas.width - (step * modules[0].length) / 2)
      const top = Math.round(y * canvas.height - (step * modules.length) / 2)
      paper.fillStyle = light
      paper.fillRect(left, top, step * modules[0].length, step * modules.length)
      paper.fillStyle = dark
      modules.forEach((row, down) =>
        row.forEach((isDark, across) => isDark && paper.fillRect(left + across * step, top + down * step, step, step)),
      )
    }
  }
  camera.paint()
  // A canvas gives a frame only when it is drawn on. Ten a second leave the cores to the tests.
  const tick = () => {
    setTimeout(tick, 1000 / camera.fps)
    if (!camera.isFrozen) (camera.onTick ?? (() => paper.fillRect(0, 0, 1, 1)))(paper)
  }
  tick()

  if (!navigator.mediaDevices) return
  navigator.mediaDevices.getUserMedia = async ({ video }) => {
    camera.asked.push(JSON.parse(JSON.stringify(video)))
    const error = typeof camera.error === 'function' ? camera.error(video) : camera.error
    if (error) throw new DOMException('Staged by the test', error)
    camera.isFrozen = false
    const stream = canvas.captureStream()
    camera.tracks.push(stream.getVideoTracks()[0])
    camera.onTrack?.(camera.tracks.at(-1), video)
    return stream
  }
}

export const qrModules = text => encode(text, { ecc: 'M', border: 4 }).data

/** Each code is a text, or `{ text | modules, x, y, size }` with its centre as fractions of the frame. */
export function showToCamera(page, codes) {
  const drawn = codes
    .map(code => (typeof code === 'string' ? { text: code } : code))
    .map(code => ({ ...code, modules: code.modules ?? qrModules(code.text) }))
  return page.evaluate(shown => {
    window.camera.codes = shown
    window.camera.paint()
  }, drawn)
}

/** Holds a PNG picture, such as a rendered page, in the middle of the frame. */
export function showPictureToCamera(page, png) {
  return page.evaluate(async base64 => {
    window.camera.picture = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))]))
    window.camera.paint()
  }, png.toString('base64'))
}
