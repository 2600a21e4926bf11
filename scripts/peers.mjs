// Other projects' programs that the tests talk to. Debian starts and enables the servers among them when they are
// installed, so a missing one is only unpacked, into the user's cache. That needs no root, and takes no lock of apt's.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'
import { aptInstall, attempt, systemEnv } from './steps.mjs'

/** Each program's Debian package. */
const PACKAGES = {
  mosquitto: 'mosquitto',
  pgbouncer: 'pgbouncer',
  'gnutls-cli': 'gnutls-bin',
  certtool: 'gnutls-bin',
  promtool: 'prometheus',
  python3: 'python3',
}
/** @typedef {keyof typeof PACKAGES} Peer */
const PEERS = /** @type {Peer[]} */ (Object.keys(PACKAGES))

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'foyer', 'peers')
const LAUNCHERS = join(CACHE, 'bin')

/**
 * The path of the machine's program, or else of the one that `ensurePeers` unpacked.
 * @param {Peer} name
 */
export function findPeer(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/local/sbin', '/usr/sbin', LAUNCHERS]
  return folders.map(folder => join(folder, name)).find(path => existsSync(path))
}

/**
 * Unpacks Debian's build of those that the machine lacks. It need not wait for `npm ci`.
 * @param {Peer[]} names
 */
export async function ensurePeers(names = PEERS) {
  const missing = () => names.filter(name => !findPeer(name))
  if (missing().length > 0) await unpack(missing())
  if (missing().length > 0)
    throw new Error(
      `These programs were not found, and Debian's could not be fetched: ${missing().join(', ')}. Put them on the path.`,
    )
}

/** @param {Peer[]} names */
async function unpack(names) {
  mkdirSync(LAUNCHERS, { recursive: true })
  const folder = mkdtempSync(join(CACHE, 'debian-'))
  for (const part of ['apt/lists/partial', 'apt/archives/partial']) mkdirSync(join(folder, part), { recursive: true })
  const apt = 'apt-get -qq -o Dir::State::Lists="$PWD/apt/lists" -o Dir::Cache="$PWD/apt" -o Debug::NoLocking=1'
  const packages = [...new Set(names.map(name => PACKAGES[name]))].join(' ')
  const steps = [
    `${apt} update`,
    // With the libraries that the machine lacks.
    `${apt} install -y --download-only --reinstall --no-install-recommends ${packages}`,
    'for deb in apt/archives/*.deb; do dpkg-deb -x "$deb" . || exit 1; done',
  ]
  const isUnpacked = await attempt(steps.join(' && '), { cwd: folder, env: { ...systemEnv, PWD: folder } })
  rmSync(isUnpacked ? join(folder, 'apt') : folder, { recursive: true, force: true })
  if (isUnpacked) for (const name of names) writeLauncher(folder, name)
}

/**
 * A script that runs the unpacked program with the libraries that were unpacked beside it.
 * @param {string} folder
 * @param {Peer} name
 */
function writeLauncher(folder, name) {
  const program = ['usr/bin', 'usr/sbin'].map(bin => join(folder, bin, name)).find(path => existsSync(path))
  if (!program) return
  const libraries = ['usr/lib', 'lib']
    .map(lib => join(folder, lib))
    .filter(lib => existsSync(lib))
    .flatMap(lib => [lib, ...readdirSync(lib).flatMap(entry => (entry.includes('-linux-') ? join(lib, entry) : []))])
  const quoted = (/** @type {string} */ text) => `'${text.replaceAll("'", `'\\''`)}'`
  const script = `#!/bin/sh\nLD_LIBRARY_PATH=${quoted(libraries.join(':'))} exec ${quoted(program)} "$@"\n`
  writeFileSync(join(LAUNCHERS, name), script, { mode: 0o755 })
}

// Debian keeps the server's programs off the path.
const DEBIAN_POSTGRES = '/usr/lib/postgresql'

/** The folder of the system's PostgreSQL server programs. */
export function findPostgres() {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => Number(b) - Number(a)) : []
  return [...(process.env.PATH ?? '').split(delimiter), ...versions.map(version => join(DEBIAN_POSTGRES, version, 'bin'))].find(
    folder => ['initdb', 'postgres'].every(name => existsSync(join(folder, name))),
  )
}

export async function ensurePostgres() {
  if (!findPostgres()) await aptInstall('postgresql')
  if (!findPostgres())
    throw new Error('No PostgreSQL was found, and none could be installed. Put "initdb" and "postgres" on the path.')
}
