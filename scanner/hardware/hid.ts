import pLimit from 'p-limit'
import { ScannerError } from '../errors'
import { RETRY_MS, type Device, type Listener } from './devices'
import { reportJoiner } from './hid-reports'

const BARCODE_PAGE = 0x8c
const HONEYWELL = [0x0c2e, 0x23d0, 0x0536]
const [ZEBRA, DATALOGIC] = [0x05e0, 0x05f9]
/** Honeywell's "output redirection" report, which sends codes here in place of the keyboard. */
const REDIRECTION = 0xfe

const isScanner = ({ collections }: HIDDevice) => collections.some(({ usagePage }) => usagePage === BARCODE_PAGE)

/** Keeps every permitted HID POS scanner open, whenever it is plugged in. */
export function watchHid(hid: HID, { onRead, onFault, onDevices }: Listener) {
  const queue = pLimit(1)
  let retry: ReturnType<typeof setTimeout> | undefined

  async function open(device: HIDDevice): Promise<void> {
    if (device.opened) return
    await device.open()
    device.oninputreport = reportJoiner(device, text => onRead({ text, source: 'hid' }), onFault)
    // A model that is in HID POS mode already may refuse this.
    if (HONEYWELL.includes(device.vendorId)) await device.sendFeatureReport(REDIRECTION, Uint8Array.of(1)).catch(() => undefined)
  }

  async function connect(device: HIDDevice): Promise<Device> {
    const fault = isScanner(device)
      ? await open(device).then(
          () => undefined,
          () => 'in_use' as const,
        )
      : 'wrong_mode'
    return { kind: 'hid', name: device.productName, fault, forget: () => device.forget().then(refresh) }
  }

  function refresh(): Promise<void> {
    return queue(async () => {
      const devices = await hid.getDevices().catch(() => [])
      // One scanner is several devices, of which only one need be the right kind.
      const scanners = devices.filter(
        device =>
          isScanner(device) ||
          device ===
            devices
              .filter(({ vendorId, productId }) => vendorId === device.vendorId && productId === device.productId)
              .reduce((best, other) => (isScanner(other) ? other : best)),
      )
      const connected = await Promise.all(scanners.map(connect))
      onDevices(connected)
      clearTimeout(retry)
      if (connected.some(({ fault }) => fault === 'in_use')) retry = setTimeout(refresh, RETRY_MS)
    })
  }

  /** Call it from a tap. */
  async function choose(): Promise<void> {
    const filters = [{ usagePage: BARCODE_PAGE }, ...[...HONEYWELL, ZEBRA, DATALOGIC].map(vendorId => ({ vendorId }))]
    const chosen = await hid.requestDevice({ filters })
    // Browsers hide keyboards from the list.
    if (chosen.length === 0) throw new ScannerError('no_hid_chosen')
    await refresh()
  }

  hid.addEventListener('connect', refresh)
  hid.addEventListener('disconnect', refresh)
  return { choose, started: refresh() }
}
