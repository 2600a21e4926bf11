import { rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { test } from '@playwright/test'
import { newBookingCode } from '../../shared/codes/booking'
import { client, createFair, scanOf } from '../../tests/support/fair'
import { ADMIN_TOKEN, scratchFolder, startServer } from '../../tests/support/server'
import { peakMegabytes, quantile, round } from '../figures'

const GUESTS = 100_000
const GIVEN = ['Zoë', 'Omar', 'Inès', 'Łukasz', 'Наталья', 'Νίκος', 'Maria del Carmen']

/** Every surname is different, and every tenth name is drawn from 3,000 Chinese characters. */
function nameOf(at: number): string {
  const scattered = (at * 7919) % GUESTS
  if (at % 10 > 0) return `${GIVEN[at % GIVEN.length]} Lind${scattered.toString(36)}`
  return String.fromCodePoint(...[1, 7, 13].map(step => 0x4e00 + (((at / 10) * step) % 3000)))
}

test('badges for 100,000 guests, while a door scans', async () => {
  const data = scratchFolder()
  const guests = Array.from({ length: GUESTS }, (_, at) => ({
    code: newBookingCode(),
    name: nameOf(at),
    company: `Firm ${at % 5000}`,
  }))
  const importer = await startServer({ data })
  const fair = await createFair(importer.url, { guests })
  const { token } = await fair.pair({ role: 'door' })
  // A new process, so that the import's memory is not counted.
  await importer.stop()
  const server = await startServer({ data })
  const door = client(server.url, token)

  let scanned = 0
  for (const route of ['badges/plan', 'badges.svg', 'badges.pdf?part=1', 'badges.pdf']) {
    const waits: number[] = []
    const start = performance.now()
    const print = { isDone: false, bytes: 0 }
    const printing = fetch(`${server.url}/api/v1${fair.path}/${route}`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })
      .then(async response => {
        if (!response.ok) throw new Error(await response.text())
        for await (const chunk of response.body) print.bytes += chunk.length
        return performance.now() - start
      })
      .finally(() => (print.isDone = true))
    while (!print.isDone) {
      const asked = performance.now()
      await door('POST', '/scans', { scans: [scanOf(guests[scanned++].code)] })
      waits.push(performance.now() - asked)
      await sleep(100)
    }
    console.log(route, {
      seconds: round((await printing) / 1000, 1),
      megabytes: round(print.bytes / 1e6, 1),
      peakServerMb: peakMegabytes(server),
      doorMedianMs: round(quantile(waits, 0.5)),
      doorWorstMs: round(quantile(waits, 1)),
    })
  }
  await server.stop()
  rmSync(data, { recursive: true })
})
