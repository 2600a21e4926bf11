import { randomInt } from 'node:crypto'
import { parseArgs } from 'node:util'
import { simulate } from './simulate'

const SHOWN = 10
const DEFAULTS = { seed: randomInt(1e6), size: 12, seconds: 600, runs: 5 }
const print = line => process.stdout.write(`${line}\n`)

const { seed: first, size, seconds, runs, together } = readArguments()
for (let seed = first; seed < first + runs; seed++) {
  const startedAt = Date.now()
  const { breaches, counts, digest } = await simulate({ seed, size, seconds, together }).catch(error => ({
    breaches: [error.stack],
  }))
  if (breaches.length > 0) {
    print(`Seed ${seed} failed, with ${breaches.length} breaches:\n${breaches.slice(0, SHOWN).join('\n')}`)
    print(
      `\nAgain: npm run simulate -- --seed ${seed} --size ${size} --seconds ${seconds} --runs 1${together ? ' --together' : ''}`,
    )
    process.exit(1)
  }
  const happened = Object.entries(counts).map(([what, times]) => `${what} ${times}`)
  print(`Seed ${seed} held (run ${digest}, ${Math.round((Date.now() - startedAt) / 1000)} s): ${happened.sort().join(', ')}`)
}

function readArguments() {
  try {
    const options = Object.fromEntries(Object.keys(DEFAULTS).map(name => [name, { type: 'string' }]))
    const { together, ...numbers } = parseArgs({ options: { ...options, together: { type: 'boolean' } } }).values
    const given = Object.entries(numbers).map(([name, text]) => {
      if (!/^\d+$/.test(text) || (name !== 'seed' && Number(text) === 0)) throw new Error(`--${name} cannot be "${text}".`)
      return [name, Number(text)]
    })
    return { ...DEFAULTS, ...Object.fromEntries(given), together }
  } catch (error) {
    console.error(`${error.message}\nnpm run simulate -- [--seed N] [--size DOORS] [--seconds N] [--runs N] [--together]`)
    process.exit(2)
  }
}
