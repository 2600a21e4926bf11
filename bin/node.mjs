import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** On Node 20, better-sqlite3 crashes the process and Nuxt does not build. */
export function hostNodeWillDo() {
  return Number.parseInt(process.versions.node) >= 22
}

/** The Node 24 that the optional npm package `node` installs, if it did. */
export function bundledNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'))
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
    return existsSync(binary) ? binary : undefined
  }
  catch {
    return undefined
  }
}
