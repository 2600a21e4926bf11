import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { t } from '#shared/i18n'
import { decodeKeys } from './keys'
import type { Lines } from './lines'

/** One kind of hardware. To add a kind, write one of these and name it in `read.ts`. */
export interface Driver {
  /** Shown while it finds nothing. */
  waitingNotice(): string
  /** What is plugged in now. It is asked twice a second. */
  find(): { path: string; name: string }[]
  /** Sets up a device that has just been opened, and returns the notice that it is being read. */
  prepare(device: { path: string; name: string; fd: number }): Promise<string>
  /** Gives the function that turns one device's bytes into text. */
  decoder(lines: Lines): (bytes: Buffer) => void
}

// Node has no ioctl, and Debian always has Perl. A grab (EVIOCGRAB) belongs to the open file,
// so it outlives Perl and ends with the station, however that ends.
const GRAB = 'open(my $device, "<&=3") or exit 1; exit(ioctl($device, 0x40044590, 1) ? 0 : 1)'

export function listInputDevices(): { path: string; name: string }[] {
  const root = process.env.FOYER_DEVICE_ROOT ?? '/'
  const folder = join(root, 'sys/class/input')
  const events = existsSync(folder) ? readdirSync(folder).filter(entry => /^event\d+$/.test(entry)) : []
  return events.flatMap(event => {
    try {
      return { path: join(root, 'dev/input', event), name: readFileSync(join(folder, event, 'device/name'), 'utf8').trim() }
    } catch {
      // It was unplugged just now.
      return []
    }
  })
}

function atPath(path: string): Pick<Driver, 'waitingNotice' | 'find'> {
  return {
    waitingNotice: () => t('command.input.waitingForPath', { path }),
    find: () => (existsSync(path) ? [{ path, name: path }] : []),
  }
}

export function deviceAt(path: string): Driver {
  return { ...atPath(path), prepare: grab, decoder: decodeKeys }
}

export function devicesNamed(text: string): Driver {
  return {
    waitingNotice: () => t('command.input.waitingForName', { text }),
    find: () => listInputDevices().filter(({ name }) => name.toLowerCase().includes(text.toLowerCase())),
    prepare: grab,
    decoder: decodeKeys,
  }
}

async function grab({ name, fd }: { name: string; fd: number }): Promise<string> {
  const perl = spawn('perl', ['-e', GRAB], { stdio: ['ignore', 'ignore', 'ignore', fd], timeout: 5000 })
  const [status] = await once(perl, 'exit').catch(() => ['missing'])
  if (status === 0) return t('command.input.grabbed', { name })
  return t(status === 'missing' ? 'command.input.grabNeedsPerl' : 'command.input.grabRefused', { name })
}

/** A port given as `PATH` or `PATH@BAUD`: 8 data bits, no parity, 1 stop bit. */
export function serialDriver(port: string): Driver {
  const [, path = port, baud = '9600'] = /^(.+)@(\d+)$/.exec(port) ?? []
  return {
    ...atPath(path),
    async prepare({ path: realPath, name }) {
      const settings = [baud, 'raw', '-echo', 'clocal', 'cread', 'cs8', '-parenb', '-cstopb']
      await promisify(execFile)('stty', [process.platform === 'linux' ? '-F' : '-f', realPath, ...settings], { timeout: 5000 })
      return t('command.input.readingSerial', { name, baud })
    },
    decoder: lines => lines.write,
  }
}
