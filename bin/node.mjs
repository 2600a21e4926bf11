import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** better-sqlite3 is built for Node-API 10, which came with Node 22.14. On an older one it crashes the process. */
export function hostNodeWillDo() {
  return Number(process.versions.napi) >= 10
}

/** The Node 24 that the optional npm package `node` installs, if it did. */
export function bundledNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'))
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
    return existsSync(binary) ? binary : undefined
  } catch {
    return undefined
  }
}
