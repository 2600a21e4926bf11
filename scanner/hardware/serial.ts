/// <reference types="w3c-web-serial" />
import { IN_USE, RETRY_MS, type Listener } from './devices'
import { GARBLED, lineCutter } from './serial-lines'

/** After these the port has a fresh stream. They mean a wrong speed more often than not. */
const LINE_ERRORS = ['FramingError', 'ParityError', 'BreakError', 'BufferOverrunError']

interface Session {
  isEnding?: boolean
  reader?: ReadableStreamDefaultReader<Uint8Array>
  closed?: Promise<void>
}

/** Keeps every permitted serial port open, whenever it is there. */
export function watchSerial(serial: Serial, baudRate: () => number, { onRead, onFault, onLinks }: Listener) {
  const sessions = new Map<SerialPort, Session>()
  let line = Promise.resolve()
  let retry: ReturnType<typeof setTimeout> | undefined

  function sweepSoon(): void {
    clearTimeout(retry)
    retry = setTimeout(sweep, RETRY_MS)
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
        onFault(GARBLED)
      } finally {
        reader.releaseLock()
      }
    }
    // A port that was unplugged may refuse to close.
    await port.close().catch(() => undefined)
    sessions.delete(port)
    sweepSoon()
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
    await sweep()
  }

  function sweep(): Promise<void> {
    return (line = line.then(async () => {
      const ports = await serial.getPorts().catch(() => [])
      const faults = await Promise.all(
        ports.map(port =>
          open(port).then(
            () => undefined,
            () => IN_USE,
          ),
        ),
      )
      onLinks(ports.map((port, index) => ({ name: nameOf(port), fault: faults[index], forget: () => forget(port) })))
      if (faults.some(Boolean)) sweepSoon()
    }))
  }

  /** Call it from a tap. */
  async function choose(): Promise<void> {
    await serial.requestPort().catch((error: unknown) => {
      if (!(error instanceof Error && error.name === 'NotFoundError')) throw error
      throw new Error('No port was chosen. Is your scanner missing from the list? Scan the “USB serial” code in its manual.')
    })
    await sweep()
  }

  /** For a new speed. */
  async function reopen(): Promise<void> {
    await Promise.all([...sessions.keys()].map(close))
    await sweep()
  }

  serial.addEventListener('connect', sweep)
  serial.addEventListener('disconnect', sweep)
  return { choose, reopen, started: sweep() }
}

function nameOf(port: SerialPort): string {
  const { usbVendorId, usbProductId } = port.getInfo()
  const ids = [usbVendorId, usbProductId].flatMap(id => id?.toString(16).padStart(4, '0') ?? [])
  return `Serial port ${ids.join(':')}`.trim()
}
