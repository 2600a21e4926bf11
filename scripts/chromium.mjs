import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { attempt } from './steps.mjs'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** A Chromium on the path, or else Playwright's own. */
export async function findChromium() {
  const { chromium } = await import('@playwright/test')
  const onPath = NAMES.flatMap(name => (process.env.PATH ?? '').split(delimiter).map(folder => join(folder, name)))
  return [...onPath, chromium.executablePath()].find(path => existsSync(path))
}

export async function ensureChromium() {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo '
  const installs = ['playwright install --no-shell chromium', `${sudo}apt-get update && ${sudo}apt-get install -y chromium`]
  for (const install of installs) {
    if (!(await findChromium()) && attempt(install) && install.startsWith('playwright') && process.platform === 'linux') {
      attempt('playwright install-deps chromium')
    }
  }
  const path = await findChromium()
  if (!path) throw new Error('No Chromium was found, and none could be installed. Put one on the path as "chromium".')
  return path
}
