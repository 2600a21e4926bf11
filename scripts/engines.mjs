// WebKit and Firefox for tests/engines. Playwright cannot drive a system's builds of them, so it does not install them.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { aptInstall, findOnPath } from './steps.mjs'

export const findFirefox = () => findOnPath(['firefox-esr', 'firefox'])

/** WebKit starts without these, but its video then gives no frames. */
const WEBKIT_VIDEO = ['gstreamer1.0-gl', 'libgl1-mesa-dri']

/** @param {string} name */
function lacksPackage(name) {
  if (!existsSync('/etc/debian_version')) return false
  return String(spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]).stdout) !== 'installed'
}

export const ENGINES = {
  WebKit: {
    packages: ['webkit2gtk-driver', 'xvfb', ...WEBKIT_VIDEO],
    isPresent: () => Boolean(findOnPath(['WebKitWebDriver']) && findOnPath(['Xvfb'])) && !WEBKIT_VIDEO.some(lacksPackage),
  },
  Firefox: { packages: ['firefox-esr'], isPresent: () => Boolean(findFirefox()) },
}

/**
 * Installs Debian's build, unless the machine has the engine.
 * @param {keyof typeof ENGINES} name
 */
export async function ensureEngine(name) {
  const { packages, isPresent } = ENGINES[name]
  if (!isPresent() && findOnPath(['apt-get'])) await aptInstall(packages.join(' '))
  if (!isPresent()) throw new Error(`No ${name} was found, and none could be installed. On Debian it is: ${packages.join(' ')}.`)
}
