// Runs while Foyer is installed. Where the machine's Node will not do, it fetches one into node_modules.
import { spawnSync } from 'node:child_process'
import { linkSync, mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fail, FETCHED_NODE, inPackage, isSupported } from './node.mjs'

const MAJOR = 24
// npm leaves a folder alone whose name starts with a dot.
const FOLDER = inPackage('node_modules/.node')
const isWindows = process.platform === 'win32'

// The npm package "node" is only a script that installs one of these, and npm may block scripts.
const NPM_PACKAGE = [
  process.platform === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node',
  isWindows ? 'win' : process.platform,
  process.arch,
].join('-')

/** In order of preference. Each command runs in `FOLDER`, where `binary` then is. */
const SOURCES = [
  {
    name: 'conda-forge',
    isAvailable: () => !spawnSync('micromamba', ['--version']).error,
    command: `micromamba create --yes --quiet --prefix ./conda --override-channels --channel conda-forge nodejs=${MAJOR}`,
    binary: isWindows ? 'conda/node.exe' : 'conda/bin/node',
  },
  {
    name: 'npm',
    isAvailable: () => true,
    // The npm that is installing Foyer passes its own settings on, such as --global.
    command: `npm install --prefix . --no-global --location=project --ignore-scripts --no-audit --no-fund ${NPM_PACKAGE}@${MAJOR}`,
    binary: `node_modules/${NPM_PACKAGE}/bin/${isWindows ? 'node.exe' : 'node'}`,
  },
]

/** A binary that was built for another C library is there, and does not start. @param {string} binary */
function works(binary) {
  const { status, stdout } = spawnSync(binary, ['--print', 'process.versions.node'], { encoding: 'utf8' })
  return status === 0 && isSupported(stdout.trim())
}

function removeFetched() {
  for (const path of [FETCHED_NODE, FOLDER]) rmSync(path, { recursive: true, force: true })
}

/** @param {(typeof SOURCES)[number]} source */
function fetchFrom({ name, command, binary }) {
  console.error(`foyer: Node ${process.versions.node} cannot run Foyer. Fetching Node ${MAJOR} from ${name}.`)
  removeFetched()
  for (const folder of [FOLDER, dirname(FETCHED_NODE)]) mkdirSync(folder, { recursive: true })
  const path = join(FOLDER, binary)
  // A global install may pass --allow-scripts on, which npm refuses in a local one. This one runs no scripts.
  const env = { ...process.env, npm_config_allow_scripts: undefined }
  if (spawnSync(command, { cwd: FOLDER, env, stdio: 'inherit', shell: true }).status !== 0 || !works(path)) {
    console.error(`foyer: Got no working Node from ${name}.`)
    removeFetched()
    return false
  }
  // Windows lets only administrators make symbolic links.
  if (isWindows) linkSync(path, FETCHED_NODE)
  else symlinkSync(relative(dirname(FETCHED_NODE), path), FETCHED_NODE)
  return true
}

try {
  const hasNode = isSupported() || works(FETCHED_NODE) || SOURCES.some(source => source.isAvailable() && fetchFrom(source))
  if (!hasNode) fail(`Install the latest Node ${MAJOR} yourself, or try again.`)
} catch (error) {
  fail(
    `Cannot write to ${FOLDER} (${/** @type {NodeJS.ErrnoException} */ (error).code}). Run this as the user who installed Foyer.`,
  )
}
