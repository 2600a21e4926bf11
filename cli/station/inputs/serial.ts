import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { promisify } from 'node:util'
import type { Driver } from './driver'

/** A port given as `PATH` or `PATH@BAUD`: 8 data bits, no parity, 1 stop bit. */
export function serialDriver(port: string): Driver {
  const [, path = port, baud = '9600'] = /^(.+)@(\d+)$/.exec(port) ?? []
  return {
    wanted: path,
    find: () => (existsSync(path) ? [{ path, name: path }] : []),
    async prepare(realPath) {
      const settings = [baud, 'raw', '-echo', 'clocal', 'cread', 'cs8', '-parenb', '-cstopb']
      await promisify(execFile)('stty', [process.platform === 'linux' ? '-F' : '-f', realPath, ...settings], { timeout: 5000 })
      return `at ${baud} baud`
    },
    decoder: lines => lines.write,
  }
}
