import * as fc from 'fast-check'
import { it } from 'vitest'

function setting(name, fallback) {
  const text = process.env[name] || String(fallback)
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new Error(`${name} must be a whole number above 0, and is "${text}".`)
  return Number(text)
}

// The seed is fixed, so that no run fails by chance.
export const SEED = setting('PROPERTY_SEED', 1)
const TIMES = setting('PROPERTY_TIMES', 1)
export const PATIENCE_MS = 30_000 * TIMES

export const sample = (arbitrary, runs) => fc.sample(arbitrary, { seed: SEED, numRuns: runs * TIMES })

/** A rule for all values of `inputs`, which `check` gets by name. `examples` are tried first: each once broke the rule. */
export function holds(rule, inputs, check, { runs = 100, examples = [] } = {}) {
  const property = fc.asyncProperty(fc.record(inputs, { noNullPrototype: true }), async values => void (await check(values)))
  const options = { seed: SEED, numRuns: runs * TIMES + examples.length, examples: examples.map(example => [example]) }
  it(rule, () => fc.assert(property, options), PATIENCE_MS)
}
