import { ensureChromium } from './chromium.mjs'
import { ensurePostgres } from './postgres.mjs'
import { attempt, buildSteps } from './steps.mjs'

/** @type {string[]} */
const failed = []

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
function install(name, ensure) {
  return ensure().then(
    () => true,
    error => {
      console.error(error.message)
      failed.push(`installing ${name}`)
      return false
    },
  )
}

// These mostly wait for the network, so they run beside the build. One after the other, because apt takes a lock.
const hasPostgres = install('PostgreSQL', ensurePostgres)
const hasChromium = hasPostgres.then(() => install('Chromium', ensureChromium))

if (await prepare()) {
  await hasPostgres
  console.log('Running lint, types and unit tests side by side. Each prints when it ends.')
  await Promise.all(['lint', 'typecheck', 'test:unit'].map(name => check(`npm run ${name}`)))
  // Alone, because phones that wait for a core miss their timeouts.
  if (await hasChromium) await check('npm run test:browser', { stdio: 'inherit' })
}
await hasChromium

console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}.` : 'Every check passed.')
process.exitCode = failed.length > 0 ? 1 : 0
