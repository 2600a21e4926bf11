import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from '@playwright/test'
import { scanOf } from '../../tests/support/fair'
import { scratchFolder } from '../../tests/support/server'
import { makeGuests } from '../desk/large-fair'
import { quantile, round } from '../figures'
import { inHall, SETUPS, shuffled } from './hall'
import { openWire } from './wire'

const DOORS = 32
const ROUNDS = 3
const SIZES = [10_000, 100_000]
const WARM_UP = 2000
const MEASURED = 8000

/** Scans a second. Each door sends its next guest as soon as it has the answer about the last, and each is admitted. */
async function rateOf(doors, guests) {
  const waiting = shuffled(guests).slice(0, WARM_UP + MEASURED)
  async function admitUntil(left) {
    const working = doors.map(async door => {
      while (waiting.length > left) {
        const [{ outcome }] = await door.scan([scanOf(waiting.pop().code)], true)
        if (outcome !== 'admitted') throw new Error(`A guest's outcome was ${outcome}.`)
      }
    })
    await Promise.all(working)
  }
  await admitUntil(MEASURED)
  const start = performance.now()
  await admitUntil(0)
  return (MEASURED * 1000) / (performance.now() - start)
}

async function baselineRate(guests) {
  const folder = scratchFolder()
  const child = spawn(process.execPath, [join(import.meta.dirname, 'baseline.mjs'), join(folder, 'baseline.sqlite')])
  const url = String(await once(child.stdout, 'data')).trim()
  const doors = Array.from({ length: DOORS }, () => openWire(url))
  try {
    return await rateOf(doors, guests)
  } finally {
    child.kill()
    await once(child, 'exit')
    rmSync(folder, { recursive: true })
  }
}

for (const setup of SETUPS) {
  test(`single scans from ${DOORS} doors: ${setup.name}`, async () => {
    const table = {}
    for (const size of SIZES) {
      const guests = makeGuests(size)
      const rounds = []
      while (rounds.length < ROUNDS) {
        const foyer = await inHall(setup, guests, DOORS, ({ doors }) => rateOf(doors, guests))
        const baseline = await baselineRate(guests)
        rounds.push({ foyer, baseline, ratio: foyer / baseline })
      }
      const median = name =>
        quantile(
          rounds.map(figures => figures[name]),
          0.5,
        )
      table[`${size} guests`] = {
        'scans/s': round(median('foyer')),
        "baseline's": round(median('baseline')),
        ratio: round(median('ratio'), 2),
        'each round': rounds.map(({ ratio }) => ratio.toFixed(2)).join(' '),
      }
    }
    console.table(table)
  })
}
