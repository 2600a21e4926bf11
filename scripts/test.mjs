import { ensureChromium } from './chromium.mjs'
import { ensureEngine } from './engines.mjs'
import { ensurePeers, ensurePostgres } from './peers.mjs'
import { attempt, buildSteps, root } from './steps.mjs'

// The tests start hundreds of servers, and a quarter of each start goes on compiling the same code.
process.env.NODE_COMPILE_CACHE ??= `${root}node_modules/.cache/node`

/** @type {string[]} */
const failed = []
/** @type {string[]} */
const untested = []

/** @type {typeof attempt} */
async function check(command, options) {
  const hasPassed = await attempt(command, options)
  if (!hasPassed) failed.push(command)
  return hasPassed
}

async function prepare() {
  for (const step of [...buildSteps(), 'nuxt prepare']) if (!(await check(step, { stdio: 'inherit' }))) return false
  return true
}

/** @param {string} name @param {() => Promise<void>} ensure */
function install(name, ensure, isRequired = true) {
  return ensure().then(
    () => true,
    error => {
      console.error(error.message)
      if (isRequired) failed.push(`installing ${name}`)
      return false
    },
  )
}

/** Resolves to the engines that can run. A Mac cannot have Debian's WebKit, so only CI fails for want of one. */
async function installEngines() {
  const engines = (await install('Chromium', ensureChromium)) ? ['Chromium'] : []
  for (const name of /** @type {const} */ (['WebKit', 'Firefox'])) {
    if (await install(name, () => ensureEngine(name), Boolean(process.env.CI))) engines.push(name)
    else untested.push(name)
  }
  return engines
}

// These mostly wait for the network, so they run beside the build. One after the other, because apt takes a lock.
const hasPeers = install('the peers', () => ensurePeers())
const hasPostgres = install('PostgreSQL', ensurePostgres)
const installedEngines = hasPostgres.then(installEngines)

if (await prepare()) {
  await Promise.all([hasPostgres, hasPeers])
  console.log('Running lint, types and unit tests side by side. Each prints when it ends.')
  await Promise.all(['lint', 'typecheck', 'test:unit'].map(name => check(`npm run ${name}`)))
  // Alone, because phones that wait for a core miss their timeouts.
  const engines = await installedEngines
  if (engines.includes('Chromium')) await check('npm run test:browser', { stdio: 'inherit' })
  if (engines.length > 0) await check(`npm run test:engines -- --project ${engines.join(' ')}`, { stdio: 'inherit' })
}
await Promise.all([installedEngines, hasPeers])

if (untested.length > 0) console.log(`Not tested in ${untested.join(' or ')}, which could not be installed.`)
if (failed.length > 0) console.log(`Failed: ${failed.join(', ')}.`)
else console.log(untested.length > 0 ? 'Every other check passed.' : 'Every check passed.')
process.exitCode = failed.length > 0 ? 1 : 0
