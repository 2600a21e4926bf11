// The steps behind `npm start`, `npm test` and `npm run build`. They run before anything is installed, on Node 20.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/**
 * npm has put `node_modules/.bin` on the path, so `node` here is the fetched one, if there is one.
 * @param {string} command
 */
export function run(command) {
  if (spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status === 0) return
  console.error(`\n"${command}" failed.`)
  process.exit(1)
}

/**
 * Runs a command beside others, and resolves to whether it succeeded. Its output is printed whole when it ends,
 * or as it comes with `stdio: 'inherit'`.
 * @param {string} command
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export async function attempt(command, options) {
  const startedAt = Date.now()
  const child = spawn(command, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'], shell: true, ...options })
  /** @type {Buffer[]} */
  const output = []
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', chunk => output.push(chunk))
  const [status] = await once(child, 'close')
  const seconds = Math.round((Date.now() - startedAt) / 1000)
  console.log(`${Buffer.concat(output)}\n"${command}" ${status === 0 ? 'took' : 'failed after'} ${seconds} s.\n`)
  return status === 0
}

/** `npm ci` may be rewriting node_modules meanwhile, and the Node in it. */
export const systemEnv = {
  ...process.env,
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter(folder => !folder.startsWith(join(root, 'node_modules')))
    .join(delimiter),
}

/**
 * The first of these programs that is on the path.
 * @param {string[]} names
 */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap(name => folders.map(folder => join(folder, name))).find(path => existsSync(path))
}

/** @param {string} packages */
export function aptInstall(packages) {
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get`
  return attempt(`${apt} update && ${apt} install -y --no-install-recommends ${packages}`, { env: systemEnv })
}

export function isInstalled() {
  const record = `${root}node_modules/.package-lock.json`
  return existsSync(record) && statSync(record).mtimeMs >= statSync(`${root}package-lock.json`).mtimeMs
}

/** The commands that lead from this checkout, as it is, to a build. */
export function buildSteps() {
  return [...(isInstalled() ? [] : ['npm ci --include=dev --include=optional --no-audit --no-fund']), 'node scripts/build.mjs']
}

export function installAndBuild() {
  for (const step of buildSteps()) run(step)
}
