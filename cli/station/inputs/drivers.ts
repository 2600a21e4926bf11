import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Driver } from './driver'
import { decodeKeys } from './keys'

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

export function deviceAt(path: string): Driver {
  return { wanted: path, find: () => (existsSync(path) ? [{ path, name: path }] : []), prepare: grab, decoder: decodeKeys }
}

export function devicesNamed(text: string): Driver {
  return {
    wanted: `an input device named "${text}"`,
    find: () => listInputDevices().filter(({ name }) => name.toLowerCase().includes(text.toLowerCase())),
    prepare: grab,
    decoder: decodeKeys,
  }
}

async function grab(_path: string, fd: number): Promise<string> {
  const perl = spawn('perl', ['-e', GRAB], { stdio: ['ignore', 'ignore', 'ignore', fd], timeout: 5000 })
  const [status] = await once(perl, 'exit').catch(() => ['missing'])
  if (status === 0) return 'grabbed'
  return `not grabbed (${status === 'missing' ? 'that needs perl' : 'the system refused'}), so other programs get its keys too`
}
