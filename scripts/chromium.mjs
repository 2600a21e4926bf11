import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { aptInstall, attempt, findOnPath, isInstalled, root, systemEnv as env } from './steps.mjs'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

const onPath = () => findOnPath(NAMES)

/** A Chromium on the path, or else the one that belongs to the Playwright in `folder`. */
export function findChromium(folder = root) {
  /** @type {string} */
  const path = onPath() ?? createRequire(join(folder, 'package.json'))('playwright-core').chromium.executablePath()
  return existsSync(path) ? path : undefined
}

/** Installs Playwright's Chromium, or else Debian's, unless there is one. It need not wait for `npm ci`. */
export async function ensureChromium() {
  if (onPath() || (await (isInstalled() ? installPlaywrights(root) : installPlaywrightsEarly()))) return
  await aptInstall('chromium fonts-liberation')
  if (!onPath()) throw new Error('No Chromium was found, and none could be installed. Put one on the path as "chromium".')
}

/** @param {string} folder */
async function installPlaywrights(folder) {
  if (findChromium(folder)) return true
  const playwright = 'node node_modules/playwright-core/cli.js'
  const options = { cwd: folder, env }
  if (!(await attempt(`${playwright} install --no-shell chromium`, options))) return false
  if (process.platform === 'linux') await attempt(`${playwright} install-deps chromium`, options)
  return Boolean(findChromium(folder))
}

/** With a passing copy of the locked Playwright, which keeps its browser where the project's will look. */
async function installPlaywrightsEarly() {
  const { version } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')).packages['node_modules/playwright-core']
  const folder = mkdtempSync(join(tmpdir(), 'foyer-playwright-'))
  try {
    const install = `npm install --prefix . --ignore-scripts --no-audit --no-fund playwright-core@${version}`
    return (await attempt(install, { cwd: folder, env })) && (await installPlaywrights(folder))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
