import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Metadata } from './format'

const LAN = 'lan'

/** The certificate authorities that phones trust. They are in the data folder with either database. */
export function readLanFiles(dataDir: string): Metadata['files'] {
  if (!existsSync(join(dataDir, LAN))) return []
  return readdirSync(join(dataDir, LAN), { withFileTypes: true })
    .filter(entry => !entry.isDirectory())
    .map(({ name }) => ({ path: `${LAN}/${name}`, bytes: readFileSync(join(dataDir, LAN, name)) }))
}

/** An installation's own authority is the one that its phones trust by now. Another's is set aside. */
export function restoreLanFiles(dataDir: string, files: Metadata['files'], isSameInstallation: boolean): void {
  for (const { path, bytes } of files) {
    const file = join(dataDir, LAN, basename(path))
    if (existsSync(file)) {
      if (isSameInstallation || readFileSync(file).equals(bytes)) continue
      renameSync(file, `${file}.replaced-${Date.now()}`)
    }
    mkdirSync(join(dataDir, LAN), { recursive: true, mode: 0o700 })
    writeFileSync(`${file}.new`, bytes, { mode: 0o600, flush: true })
    renameSync(`${file}.new`, file)
  }
}
