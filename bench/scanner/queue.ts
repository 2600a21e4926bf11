import { newBookingCode } from '../../shared/codes/booking'
import { qrModules } from '../../tests/browser/support/camera'

export const guestsFor = count =>
  Array.from({ length: count }, (_, index) => ({ code: newBookingCode(), name: `Guest ${index}.` }))

/** The camera runs at 30 frames a second, and something in it always moves, as in a hand. */
export function holdInHand({ page }) {
  return page.evaluate(() => {
    let frame = 0
    window.camera.fps = 30
    window.camera.onTick = paper => {
      paper.fillStyle = frame++ % 2 ? '#456' : '#cba'
      paper.fillRect(0, 0, 120, 120)
    }
  })
}

/**
 * Shows each guest's badge after an empty gap of random length. Gives the milliseconds from painting it into the camera
 * until Foyer's verdict is drawn, or until the stock component emits its text.
 */
export function showQueue({ page }, guests, longestGapMs) {
  return page.evaluate(
    async ([badges, gap]) => {
      const show = codes => {
        window.camera.codes = codes
        window.camera.paint()
      }
      const times = []
      for (const { code, name, modules } of badges) {
        if (gap) show([])
        await new Promise(resolve => setTimeout(resolve, gap && gap * (0.3 + 0.7 * Math.random())))
        const answered = new Promise((resolve, reject) => {
          const timer = setTimeout(reject, 10_000, new Error(`${name} got no answer: ${document.body.innerText}`))
          const done = () => resolve(clearTimeout(timer))
          window.onStockRead = texts => texts.includes(code) && done()
          const observer = new MutationObserver(() => {
            if (!document.querySelector('[data-outcome=admitted]')?.textContent.includes(name)) return
            observer.disconnect()
            requestAnimationFrame(done)
          })
          if (!window.isStockOn) observer.observe(document.body, { childList: true, subtree: true })
        })
        const shownAt = performance.now()
        show([{ modules }])
        await answered
        times.push(performance.now() - shownAt)
      }
      show([])
      return times
    },
    [guests.map(guest => ({ ...guest, modules: qrModules(guest.code).map(row => row.map(Number)) })), longestGapMs],
  )
}
