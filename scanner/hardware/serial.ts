/// <reference types="w3c-web-serial" />
import pLimit from 'p-limit'
import { ScannerError } from '../errors'
import { RETRY_MS, type Listener } from './devices'
import { lineCutter } from './serial-lines'

/** After these the port has a fresh stream. They mean a wrong speed more often than not. */
const LINE_ERRORS = ['FramingError', 'ParityError', 'BreakError', 'BufferOverrunError']

interface Session {
  isEnding?: boolean
  reader?: ReadableStreamDefaultReader<Uint8Array>
  closed?: Promise<void>
}

/** Keeps every permitted serial port open, whenever it is there. */
export function watchSerial(serial: Serial, baudRate: () => number, { onRead, onFault, onDevices }: Listener) {
  const sessions = new Map<SerialPort, Session>()
  const queue = pLimit(1)
  let retry: ReturnType<typeof setTimeout> | undefined

  function refreshSoon(): void {
    clearTimeout(retry)
    retry = setTimeout(refresh, RETRY_MS)
  }

  async function listen(port: SerialPort, session: Session): Promise<void> {
    const cut = lineCutter(text => onRead({ text, source: 'serial' }), onFault)
    while (port.readable && !session.isEnding) {
      const reader = (session.reader = port.readable.getReader())
      try {
        for (let part = await reader.read(); !part.done; part = await reader.read()) cut(part.value)
        break
      } catch (error) {
        if (!(error instanceof Error && LINE_ERRORS.includes(error.name))) break
        onFault('garbled')
      } finally {
        reader.releaseLock()
      }
    }
    // A port that was unplugged may refuse to close.
    await port.close().catch(() => undefined)
    sessions.delete(port)
    refreshSoon()
  }

  async function open(port: SerialPort): Promise<void> {
    if (sessions.has(port)) return
    await port.open({ baudRate: baudRate(), bufferSize: 16_384 })
    const session: Session = {}
    sessions.set(port, session)
    session.closed = listen(port, session)
  }

  async function close(port: SerialPort): Promise<void> {
    const session = sessions.get(port)
    if (!session) return
    session.isEnding = true
    await session.reader?.cancel().catch(() => undefined)
    await session.closed
  }

  async function forget(port: SerialPort): Promise<void> {
    await close(port)
    await port.forget()
    await refresh()
  }

  function refresh(): Promise<void> {
    return queue(async () => {
      const ports = await serial.getPorts().catch(() => [])
      const faults = await Promise.all(
        ports.map(port =>
          open(port).then(
            () => undefined,
            () => 'in_use' as const,
          ),
        ),
      )
      onDevices(
        ports.map((port, index) => ({ kind: 'serial', name: usbIdsOf(port), fault: faults[index], forget: () => forget(port) })),
      )
      if (faults.some(Boolean)) refreshSoon()
    })
  }

  /** Call it from a tap. */
  async function choose(): Promise<void> {
    await serial.requestPort().catch((error: unknown) => {
      if (!(error instanceof Error && error.name === 'NotFoundError')) throw error
      throw new ScannerError('no_port_chosen')
    })
    await refresh()
  }

  /** For a new speed. */
  async function reopen(): Promise<void> {
    await Promise.all([...sessions.keys()].map(close))
    await refresh()
  }

  serial.addEventListener('connect', refresh)
  serial.addEventListener('disconnect', refresh)
  return { choose, reopen, started: refresh() }
}

function usbIdsOf(port: SerialPort): string {
  const { usbVendorId, usbProductId } = port.getInfo()
  return [usbVendorId, usbProductId].flatMap(id => id?.toString(16).padStart(4, '0') ?? []).join(':')
}
