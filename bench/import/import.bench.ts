import { setTimeout } from 'node:timers/promises'
import { expect, test } from '@playwright/test'
import { createFair, scanOf, ZOE } from '../../tests/support/fair'
import { startServer } from '../../tests/support/server'
import { peakMegabytes, quantile, round } from '../figures'
import { baselineMs } from './baseline'
import { LISTS } from './lists'

const RUNS = Number(process.env.RUNS ?? 3)
const SCAN_GAP_MS = 50

/** Imports `file` while a door of the same event scans. */
async function timed(fair, door, file) {
  const waits = []
  let isDone = false
  const scanning = (async () => {
    while (!isDone) {
      const start = performance.now()
      await door.scan(scanOf(ZOE.code))
      waits.push(performance.now() - start)
      await setTimeout(SCAN_GAP_MS)
    }
  })()
  const start = performance.now()
  const { body } = await fair.admin('POST', `${fair.path}/guests/import`, file)
  const ms = performance.now() - start
  isDone = true
  await scanning
  return { ms, waits, report: body }
}

/** A new server each time, so that its peak memory is this list's. The peak is read from Linux's /proc. */
async function run(file, count) {
  const server = await startServer()
  try {
    const fair = await createFair(server.url, { guests: [ZOE] })
    const door = await fair.pair({ role: 'door' })
    const first = await timed(fair, door, file)
    const again = await timed(fair, door, file)
    expect([first.report.created, again.report.unchanged]).toEqual([count, count])
    return { ms: first.ms, againMs: again.ms, waits: [...first.waits, ...again.waits], peakMb: peakMegabytes(server) }
  } finally {
    await server.stop()
  }
}

for (const [kind, listOf] of Object.entries(LISTS)) {
  test(`${kind}: 10,000 and 100,000 guests`, async () => {
    const table = {}
    for (const count of [10_000, 100_000]) {
      const file = listOf(count)
      const runs = []
      while (runs.length < RUNS) runs.push({ baseline: baselineMs(file), ...(await run(file, count)) })
      const median = key =>
        quantile(
          runs.map(each => each[key]),
          0.5,
        )
      const waits = runs.flatMap(each => each.waits)
      table[count] = {
        'file MB': round(file.length / 2 ** 20, 1),
        'baseline ms': round(median('baseline')),
        'import ms': round(median('ms')),
        '× baseline': round(median('ms') / median('baseline'), 1),
        '× 10,000': round(median('ms') / (table[10_000]?.['import ms'] ?? median('ms')), 1),
        'again ms': round(median('againMs')),
        'peak MB': round(Math.max(...runs.map(each => each.peakMb))),
        'door median ms': round(quantile(waits, 0.5)),
        p99: round(quantile(waits, 0.99)),
        worst: round(quantile(waits, 1)),
      }
    }
    console.table(table)
  })
}
