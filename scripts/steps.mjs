// The steps behind `npm start`, `npm test` and `npm run build`. They run before anything is installed, on Node 20.
import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/**
 * npm has put `node_modules/.bin` on the path, so `node` here is the installed Node 24.
 * @param {string} command
 */
export function attempt(command) {
  return spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status === 0
}

/** @param {string} command */
export function run(command) {
  if (attempt(command)) return
  console.error(`\n"${command}" failed.`)
  process.exit(1)
}

export function installAndBuild() {
  const record = `${root}node_modules/.package-lock.json`
  const isInstalled = existsSync(record) && statSync(record).mtimeMs >= statSync(`${root}package-lock.json`).mtimeMs
  if (!isInstalled) run('npm ci --include=dev --include=optional')
  run('node scripts/build.mjs')
}
