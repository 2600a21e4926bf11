// Which Node runs Foyer. The files in this folder run on Node 20 and before any build, so their texts are not in the catalogue.
import { fileURLToPath } from 'node:url'

/**
 * The oldest release that will do of each major version. The newest major stands for all later ones too.
 * Nuxt sets these. The server alone needs Node-API 10 (22.14) and `shouldUpgradeCallback` (22.21, 24.9).
 */
export const SUPPORTED = ['22.22.3', '24.15.0', '26.0.0']

/** @param {string} path */
export const inPackage = path => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** Where install-node.mjs links the Node that it fetches. npm puts this folder first on the path of every script. */
export const FETCHED_NODE = inPackage(`node_modules/.bin/node${process.platform === 'win32' ? '.exe' : ''}`)

export function isSupported(version = process.versions.node) {
  const major = parseInt(version)
  const oldest = SUPPORTED.find(release => parseInt(release) === major)
  if (!oldest) return SUPPORTED.every(release => major > parseInt(release))
  return version.localeCompare(oldest, 'en', { numeric: true }) >= 0
}

export function describeUnsupported() {
  const releases = SUPPORTED.map(release => `${release.replace(/(\.0)+$/, '')}+`)
  const wanted = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(releases)
  const command = `node "${inPackage('bin/install-node.mjs')}"`
  return `Foyer needs Node ${wanted}, and this is ${process.versions.node}. Update Node, or fetch one for Foyer alone with: ${command}`
}

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(`foyer: ${message}`)
  process.exit(1)
}
