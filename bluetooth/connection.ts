/// <reference types="web-bluetooth" />
import pLimit from 'p-limit'
import { failAs, ReceiverFailure } from './failure'
import { readReception, type Reception } from './state'

// Chromium knows these by number only.
const SCAN_SERVICE = 0x184f
const CONTROL_POINT = 0x2bc7
const RECEIVE_STATE = 0x2bc8
// Long enough to answer the system's question about pairing, which any first request may raise.
const REQUEST_TIMEOUT_MS = 30_000

/** A connection to one receiver. */
export interface Connection {
  /** Every slot of the receiver; a free one is undefined. */
  read: () => Promise<(Reception | undefined)[]>
  write: (operation: Uint8Array<ArrayBuffer>) => Promise<void>
  close: () => void
}

export async function canReachReceivers(): Promise<boolean> {
  // Android has Web Bluetooth, but keeps this service for the system's own apps.
  if (/Android/.test(navigator.userAgent) || !('bluetooth' in navigator)) return false
  return navigator.bluetooth.getAvailability().catch(() => false)
}

/** Must be called in a tap. Receivers seldom advertise the service, so the chooser cannot filter by it. */
export function chooseReceiver(): Promise<BluetoothDevice> {
  return navigator.bluetooth
    .requestDevice({ acceptAllDevices: true, optionalServices: [SCAN_SERVICE] })
    .catch(failAs('blocked', 'cancelled'))
}

export async function openConnection(
  device: BluetoothDevice,
  on: { change: () => void; disconnect: () => void },
): Promise<Connection> {
  const { gatt } = device
  if (!gatt) throw new ReceiverFailure('no_service')
  const open = new AbortController()
  const { signal } = open
  const queue = pLimit(1)

  function close(): void {
    open.abort()
    gatt?.disconnect()
  }

  function lose(): void {
    close()
    on.disconnect()
  }

  /** A browser refuses a request while another is under way, and waits for ever on a silent device. */
  function enqueue<T>(request: () => Promise<T>, onTimeout = lose): Promise<T> {
    return queue(() => {
      const { promise, resolve, reject } = Promise.withResolvers<T>()
      const rejectAsLost = () => reject(new ReceiverFailure('lost'))
      if (signal.aborted) throw new ReceiverFailure('lost')
      signal.addEventListener('abort', rejectAsLost)
      const timer = setTimeout(onTimeout, REQUEST_TIMEOUT_MS)
      request().then(resolve, (error: unknown) => (gatt?.connected ? reject(error) : rejectAsLost()))
      return promise.finally(() => {
        clearTimeout(timer)
        signal.removeEventListener('abort', rejectAsLost)
      })
    })
  }

  async function discover(server: BluetoothRemoteGATTServer) {
    const service = await server.getPrimaryService(SCAN_SERVICE)
    return { control: await service.getCharacteristic(CONTROL_POINT), slots: await service.getCharacteristics(RECEIVE_STATE) }
  }

  try {
    await enqueue(() => gatt.connect(), close).catch(() => Promise.reject(new ReceiverFailure('unreachable')))
    device.addEventListener('gattserverdisconnected', lose, { signal })
    const { control, slots } = await enqueue(() => discover(gatt)).catch(failAs('refused', 'no_service'))
    for (const slot of slots) {
      // Where this fails, reading alone follows the receiver.
      await enqueue(() => slot.startNotifications()).catch(() => undefined)
    }
    let reads = 0
    // A read raises this event too. A notification may be cut short, so it is only a reason to read.
    slots.forEach(slot => slot.addEventListener('characteristicvaluechanged', () => reads === 0 && on.change(), { signal }))

    async function readSlot(slot: BluetoothRemoteGATTCharacteristic): Promise<Reception | undefined> {
      reads++
      const value = await enqueue(() => slot.readValue())
        .catch(failAs('refused'))
        .finally(() => reads--)
      return readReception(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
    }

    return {
      read: () => Promise.all(slots.map(readSlot)),
      write: operation => enqueue(() => control.writeValueWithResponse(operation)).catch(failAs('refused')),
      close,
    }
  } catch (error) {
    close()
    throw error
  }
}
