import { reportJoiner } from './hid-reports'
import { IN_USE, RETRY_MS, type Link, type Listener } from './devices'

const BARCODE_PAGE = 0x8c
const HONEYWELL = [0x0c2e, 0x23d0, 0x0536]
const [ZEBRA, DATALOGIC] = [0x05e0, 0x05f9]
/** Honeywell's "output redirection" report, which sends codes here in place of the keyboard. */
const REDIRECTION = 0xfe

export const WRONG_MODE = 'It is not in HID POS mode. Scan the “USB HID POS” code in its manual, or use it as a keyboard.'

const isScanner = ({ collections }: HIDDevice) => collections.some(({ usagePage }) => usagePage === BARCODE_PAGE)

/** Keeps every permitted HID POS scanner open, whenever it is plugged in. */
export function watchHid(hid: HID, { onRead, onFault, onLinks }: Listener) {
  let line = Promise.resolve()
  let retry: ReturnType<typeof setTimeout> | undefined

  async function open(device: HIDDevice): Promise<void> {
    if (device.opened) return
    await device.open()
    device.oninputreport = reportJoiner(device, text => onRead({ text, source: 'hid' }), onFault)
    // A model that is in HID POS mode already may refuse this.
    if (HONEYWELL.includes(device.vendorId)) await device.sendFeatureReport(REDIRECTION, Uint8Array.of(1)).catch(() => undefined)
  }

  async function linkOf(device: HIDDevice): Promise<Link> {
    const fault = isScanner(device)
      ? await open(device).then(
          () => undefined,
          () => IN_USE,
        )
      : WRONG_MODE
    return { name: device.productName || 'USB scanner', fault, forget: () => device.forget().then(sweep) }
  }

  function sweep(): Promise<void> {
    return (line = line.then(async () => {
      const devices = await hid.getDevices().catch(() => [])
      // One scanner is several devices, of which only one need be the right kind.
      const faces = devices.filter(
        device =>
          isScanner(device) ||
          device ===
            devices
              .filter(({ vendorId, productId }) => vendorId === device.vendorId && productId === device.productId)
              .reduce((best, other) => (isScanner(other) ? other : best)),
      )
      const links = await Promise.all(faces.map(linkOf))
      onLinks(links)
      clearTimeout(retry)
      if (links.some(({ fault }) => fault === IN_USE)) retry = setTimeout(sweep, RETRY_MS)
    }))
  }

  /** Call it from a tap. */
  async function choose(): Promise<void> {
    const filters = [{ usagePage: BARCODE_PAGE }, ...[...HONEYWELL, ZEBRA, DATALOGIC].map(vendorId => ({ vendorId }))]
    const chosen = await hid.requestDevice({ filters })
    // Browsers hide keyboards from the list.
    if (chosen.length === 0) throw new Error(`No scanner was chosen. Is yours missing from the list? ${WRONG_MODE}`)
    await sweep()
  }

  hid.addEventListener('connect', sweep)
  hid.addEventListener('disconnect', sweep)
  return { choose, started: sweep() }
}
