import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { showToCamera } from '../../browser/support/camera'
import type { Driver } from './driver'

const KEY_GAP_MS = 80

export const hook = testId => `[data-testid=${testId}]`

export const poll = (read, message) => expect.poll(read, { message, intervals: [100] })

/** Runs in the page: the middle of the first match, once a finger could hit it there, or else why not. */
async function aimAt(selector, name) {
  const isNamed = element => !name || (element.ariaLabel ?? element.innerText).trim().startsWith(name)
  const target = [...document.querySelectorAll(selector)].find(element => element.checkVisibility() && isNamed(element))
  if (!target) return 'missing'
  if (target.disabled) return 'disabled'
  target.scrollIntoView({ block: 'center', behavior: 'instant' })
  function middle() {
    const { x, y, width, height } = target.getBoundingClientRect()
    return [Math.round(x + width / 2), Math.round(y + height / 2)]
  }
  const point = middle()
  await new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)))
  if (String(middle()) !== String(point)) return 'moving'
  return target.contains(document.elementFromPoint(...point)) ? point : 'covered'
}

/** One phone in any engine, as its holder uses it: with the browser's own clicks and keys, and pixels before its camera. */
export function holdPhone(driver: Driver, network, downloads) {
  const { evaluate } = driver
  const textOf = selector => evaluate(selector => document.querySelector(selector)?.innerText ?? null, selector)

  const phone = {
    network,
    evaluate,
    open: path => driver.goto(network.url + path),
    restart: () => driver.restart(`${network.url}/`),
    /** A link of the server's, as it reads on this phone's network. */
    local: url => url.replace(/^https?:\/\/[^/]+/, network.url),
    show: (...codes) => showToCamera(driver, codes),

    sees: (selector, text = '') => poll(() => textOf(selector), selector).toEqual(expect.stringContaining(text)),
    scanning: () => phone.sees(`${hook('scanner')}[data-state=ready]`),
    unsent: count => phone.sees(`${hook('outbox')}[data-count="${count}"]`),
    offer: (kind, text) => phone.sees(`${hook('scan-result')}[data-kind=${kind}]`, text),
    verdict: (outcome, text) => phone.sees(`${hook('scan-result')}[data-outcome=${outcome}]`, text),

    async tap(selector, name = '') {
      let point
      await poll(async () => (point = await evaluate(aimAt, selector, name)), `${selector} ${name}`).toEqual(expect.any(Array))
      await driver.click(...point)
    },

    /** Taps the button or link whose name starts like this. */
    press: name => phone.tap('button, a', name),

    /** Key by key, at a person's pace. A burst of keys is a hand scanner's, and the app takes it out of the field. */
    async type(selector, text) {
      await phone.tap(selector)
      for (const key of text) {
        await driver.press(key)
        await new Promise(resolve => setTimeout(resolve, KEY_GAP_MS))
      }
    },

    async pair(invite) {
      await driver.goto(phone.local(invite.url))
      await phone.sees('form .card', 'Spring fair')
      await phone.tap(hook('pair-confirm'))
      await phone.sees(hook('offline-ready'))
      await phone.scanning()
    },

    async checkIn(guest, outcome = 'admitted') {
      await phone.show(guest.code)
      await phone.verdict(outcome, guest.name)
    },

    /** The width over the height of a picture that the browser has decoded. */
    hasPicture: (alt, shape) =>
      poll(
        () =>
          evaluate(alt => {
            const picture = document.querySelector(`img[alt="${alt}"]`)
            return picture?.naturalWidth ? picture.naturalWidth / picture.naturalHeight : 0
          }, alt),
        alt,
      ).toBeCloseTo(shape, 1),

    /** Taps a button and gives the file that the browser saves. */
    async download(name, extension) {
      await phone.press(name)
      // A browser writes under another name, beside an empty file of the final one.
      const saved = () =>
        readdirSync(downloads)
          .filter(file => file.endsWith(extension))
          .map(file => readFileSync(join(downloads, file)))
          .find(bytes => bytes.length > 0)
      await poll(saved, `a saved ${extension} file`).toBeDefined()
      return saved()
    },

    uncaughtErrors: () => evaluate(() => Object.entries(localStorage).filter(([key]) => key.startsWith('uncaught '))),
  }
  return phone
}
