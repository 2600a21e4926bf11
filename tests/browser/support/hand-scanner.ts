import { keysFor } from '../../support/keys'

const KEY_CODES = { Enter: 13, Tab: 9, ' ': 32 }

/** An init script: a HID POS scanner that was permitted on an earlier day. `window.hidScan` sends one code. */
export function installHidScanner() {
  const device = { productName: 'Desk scanner', collections: [{ usagePage: 0x8c }], open: async () => (device.opened = true) }
  Object.defineProperty(navigator, 'hid', { value: Object.assign(new EventTarget(), { getDevices: async () => [device] }) })
  window.hidScan = (aim, text) => {
    const report = new Uint8Array(63)
    report.set([text.length, ...new TextEncoder().encode(aim + text)])
    device.oninputreport({ reportId: 2, timeStamp: performance.now(), data: new DataView(report.buffer) })
  }
}

/** A keyboard scanner on this phone. Its keys are stamped `gapMs` apart, however busy the machine is. */
export async function plugScanner({ context, page }) {
  const session = await context.newCDPSession(page)
  let clock = 0
  const send = event => session.send('Input.dispatchKeyEvent', { ...event, timestamp: clock / 1000 })
  const press = ({ key, code, shiftKey, ctrlKey }, gapMs) => {
    clock += gapMs
    const event = { key, code, modifiers: (shiftKey ? 8 : 0) | (ctrlKey ? 2 : 0), windowsVirtualKeyCode: KEY_CODES[key] }
    const text = key === 'Enter' ? '\r' : key.length === 1 && !ctrlKey ? key : undefined
    return [send({ ...event, type: 'keyDown', text }), send({ ...event, type: 'keyUp' })]
  }
  return {
    scan(text, { gapMs = 4, ...layouts } = {}) {
      clock = Math.max(clock + 1000, Date.now())
      return Promise.all(keysFor(text, layouts).flatMap(key => press(key, gapMs)))
    },
    /** As Android's scanners do: key code 229, the whole text, and Enter. */
    insert(text) {
      const key = { key: 'Unidentified', windowsVirtualKeyCode: 229 }
      return Promise.all([
        session.send('Input.dispatchKeyEvent', { ...key, type: 'rawKeyDown' }),
        session.send('Input.insertText', { text: `${text}\n` }),
        session.send('Input.dispatchKeyEvent', { ...key, type: 'keyUp' }),
      ])
    },
  }
}
