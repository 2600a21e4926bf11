import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { RETRY_MS } from '~/scanner/hardware/devices'
import { watchHid } from '~/scanner/hardware/hid'
import { watchSerial } from '~/scanner/hardware/serial'

const bytesOf = text => new TextEncoder().encode(text)
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

let seen, listener
beforeEach(() => {
  vi.useFakeTimers()
  seen = { codes: [], faults: [], connected: [] }
  listener = {
    onRead: ({ text }) => seen.codes.push(text),
    onFault: fault => seen.faults.push(fault),
    onDevices: connected => (seen.connected = connected),
  }
})
afterEach(() => vi.useRealTimers())

/** `navigator.hid` or `navigator.serial`, with these devices permitted and plugged in. */
function bus(...devices) {
  const target = new EventTarget()
  const list = async () => devices
  return Object.assign(target, {
    getDevices: list,
    getPorts: list,
    requestDevice: list,
    async plug(...present) {
      devices = present
      target.dispatchEvent(new Event(present.length > 0 ? 'connect' : 'disconnect'))
      await pass()
    },
  })
}

describe('HID POS', () => {
  const item = (reportCount, usages, reportSize = 8) => ({ reportCount, reportSize, usages })
  const [AIM, DATA] = [item(3, [0x8c00fb, 0x8c00fc, 0x8c00fd]), size => item(size, [0x8c00fe])]
  const padded = (part, size) => [...part, ...Array(size - part.length).fill(0)]
  const counted = (aim, part, more) => [part.length, ...aim, ...padded(part, 56), 0x73, 0, more]
  const MODELS = {
    'with a byte count': {
      size: 56,
      items: [item(1, [0x01003b]), AIM, DATA(56), item(2, [0xff660004, 0xff660000]), item(8, [0x8c00ff], 1)],
      report: counted,
    },
    'with no byte count': {
      size: 50,
      items: [AIM, DATA(50), item(3, [], 1), item(1, [0x8c00ff], 1)],
      report: (aim, part, more) => [...aim, ...padded(part, 50), (more << 3) | 1],
    },
    'that does not describe its report': { size: 56, items: [], report: counted },
    'with a byte before the identifier': {
      size: 56,
      items: [],
      report: (aim, part, more) => [part.length, 0, ...aim, ...padded(part, 56), 0, more],
    },
  }

  function scanner({ size, items, report } = MODELS['with a byte count'], more = {}) {
    const device = {
      productName: 'Voyager',
      vendorId: 0x0c2e,
      productId: 1,
      collections: [{ usagePage: 0x8c, inputReports: [{ reportId: 2, items }] }],
      open: async () => (device.opened = true),
      sendFeatureReport: vi.fn(async () => {}),
      scan(text, { timeStamp = 0, reports = Infinity } = {}) {
        const bytes = [...bytesOf(text)]
        for (let start = 0; start < bytes.length && start / size < reports; start += size) {
          const data = report(bytesOf(']Q1'), bytes.slice(start, start + size), Number(start + size < bytes.length))
          device.oninputreport({ reportId: 2, timeStamp, data: new DataView(Uint8Array.from(data).buffer) })
        }
      },
      ...more,
    }
    return device
  }

  it.each(Object.keys(MODELS))('joins the reports of a scanner %s, across a split character', async model => {
    const [device, long] = [scanner(MODELS[model]), `x${'ë'.repeat(70)}`]
    await watchHid(bus(device), listener).started
    device.scan(long)
    device.scan(']Q1SHORT')
    expect(seen.codes).toEqual([`]Q1${long}`, ']Q1SHORT'])
  })

  it('reads the next code after an endless one, and after one that broke off', async () => {
    const device = scanner()
    await watchHid(bus(device), listener).started
    device.scan('x'.repeat(9000))
    device.scan('y'.repeat(100), { reports: 1 })
    device.scan('NEXT', { timeStamp: 2000 })
    expect(seen).toMatchObject({ codes: [']Q1NEXT'], faults: ['too_long'] })
  })

  it('reconnects by itself, and turns a Honeywell from keys to reports', async () => {
    const [hid, again] = [bus(scanner()), scanner()]
    await watchHid(hid, listener).started
    await hid.plug()
    expect(seen.connected).toEqual([])
    await hid.plug(again)
    again.scan('BACK')
    expect(seen.codes).toEqual([']Q1BACK'])
    expect(again.sendFeatureReport).toHaveBeenCalledExactlyOnceWith(0xfe, Uint8Array.of(1))
  })

  it('names the wrong mode, unless another part of the same scanner is in the right one', async () => {
    const other = () => scanner(undefined, { collections: [{ usagePage: 0xff00 }] })
    const hid = bus(other(), other())
    const { choose } = watchHid(hid, listener)
    await choose()
    expect(seen.connected).toMatchObject([{ fault: 'wrong_mode' }])
    await hid.plug(other(), scanner())
    expect(seen.connected).toMatchObject([{ fault: undefined }])
    await hid.plug()
    await expect(choose()).rejects.toMatchObject({ code: 'no_hid_chosen' })
  })
})

describe('serial', () => {
  function port() {
    let stream
    const renew = () => (device.readable = new ReadableStream({ start: controller => (stream = controller) }))
    const device = {
      getInfo: () => ({ usbVendorId: 0x0c2e, usbProductId: 0x0b8a }),
      open: vi.fn(async () => renew()),
      close: async () => (device.readable = null),
      send: (...chunks) => (chunks.forEach(chunk => stream.enqueue(typeof chunk === 'string' ? bytesOf(chunk) : chunk)), pass()),
      fail(name) {
        stream.error(new DOMException('', name))
        if (name === 'NetworkError') device.readable = null
        else renew()
        return pass()
      },
    }
    return device
  }

  it('cuts codes at CR, LF, ETX or silence, and keeps a vCard whole', async () => {
    const device = port()
    await watchSerial(bus(device), () => 9600, listener).started
    await device.send(']Q1AB', 'C\r', '\nDEF\x03BEGIN:VCARD\r\n', 'END:VCARD\r', Uint8Array.of(0x5a, 0x6f, 0xeb))
    await pass(200)
    expect(seen.codes).toEqual([']Q1ABC', 'DEF', 'BEGIN:VCARD\r\nEND:VCARD', 'Zoë'])
    expect(seen.connected).toMatchObject([{ kind: 'serial', name: '0c2e:0b8a' }])
  })

  it('names noise, an endless line and a wrong speed, and reads the next code', async () => {
    const device = port()
    await watchSerial(bus(device), () => 9600, listener).started
    await device.send(Uint8Array.of(0xf8, 0x80, 0x01, 0x0d), 'x'.repeat(20_000), '\r')
    await device.fail('FramingError')
    await device.send('NEXT\r')
    expect(seen).toMatchObject({ codes: ['NEXT'], faults: ['garbled', 'too_long', 'garbled'] })
  })

  it('opens a port again that was busy or lost, and at a new speed', async () => {
    const device = port()
    let baudRate = 9600
    device.open.mockRejectedValueOnce(new Error('Busy'))
    const { started, reopen } = watchSerial(bus(device), () => baudRate, listener)
    await started
    expect(seen.connected).toMatchObject([{ fault: 'in_use' }])
    await pass(RETRY_MS)
    await device.send('ONE\r')
    await device.fail('NetworkError')
    await pass(RETRY_MS)
    await device.send('TWO\r')
    baudRate = 115_200
    await reopen()
    await device.send('THREE\r')
    expect(seen.codes).toEqual(['ONE', 'TWO', 'THREE'])
    expect(device.open).toHaveBeenLastCalledWith(expect.objectContaining({ baudRate }))
  })
})
