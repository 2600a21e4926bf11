import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { test } from '@playwright/test'
import Sqlite from 'better-sqlite3'
import { createFair, scanOf, ZOE } from '../../tests/support/fair'
import { ADMIN_TOKEN, startServer } from '../../tests/support/server'
import { peakMegabytes, quantile, round } from '../figures'

const [GUESTS, SCANS] = [100_000, 400_000]
const DOOR_PAUSE_MS = 20

/** Straight into the database, so that the server's peak memory is the export's. Scans spread over three days. */
function fill(data: string, eventId: string, deviceId: string) {
  const database = new Sqlite(join(data, 'foyer.sqlite'))
  const upTo = (count: number) => `with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count})`
  const ids = { eventId, deviceId, start: Date.UTC(2025, 2, 1) }
  for (const statement of [
    `${upTo(GUESTS)} insert into guests (eventId, seq, id, version, detailsVersion, name, email, company, ticketType, status, shares, sharesBy, sharesAt, attention, extra, search, checkedInAt, inside)
     select :eventId, 10 + i, 'g' || i, 10 + i, 10 + i, 'Guest ' || hex(randomblob(4)), 'guest' || i || '@example.org', 'Company ' || (i % 900), 'Day', 'valid', 1, 'default', :start, '',
       json_object('Order', hex(randomblob(3)), 'Seat', '0' || (i % 500), 'City', 'Köln'), '', :start + i * 2592, 1 from n`,
    `insert into codes (eventId, seq, code, folded, guestId) select eventId, seq, printf('%017d', seq), printf('%017d', seq), id from guests where id like 'g%'`,
    `${upTo(SCANS)} insert into scans (eventId, seq, id, deviceId, code, guestId, gateId, direction, scannedAt, claimedAt, receivedAt, outcome, undone, conflict)
     select :eventId, 10 + i, hex(randomblob(18)), :deviceId, printf('%017d', 11 + i * 7919 % ${GUESTS}), 'g' || (1 + i * 7919 % ${GUESTS}),
       (select id from gates), 'in', :start + i * 648, :start + i * 648, :start + i * 648, 'already_in', 0, 0 from n`,
    `update events set counter = ${10 + SCANS}`,
  ]) {
    database.prepare(statement).run(ids)
  }
  database.close()
}

test('exports of a large fair, while a door scans', async () => {
  const server = await startServer()
  try {
    const fair = await createFair(server.url)
    const door = await fair.pair({ role: 'door' })
    fill(server.data, fair.id, door.id)

    async function measure(name: string, work: () => Promise<number>) {
      const [start, waits] = [performance.now(), [] as number[]]
      let bytes: number | undefined
      const working = work().then(size => (bytes = size))
      while (bytes === undefined) {
        const asked = performance.now()
        await door.scan(scanOf(ZOE.code))
        waits.push(performance.now() - asked)
        await Promise.race([working, setTimeout(DOOR_PAUSE_MS)])
      }
      return {
        name,
        seconds: round((performance.now() - start) / 1000, 1),
        MB: round(bytes / 1e6, 1),
        'door median ms': round(quantile(waits, 0.5)),
        'door slowest ms': round(quantile(waits, 1)),
        'server peak MB': peakMegabytes(server),
      }
    }

    async function download(name: string) {
      const response = await fetch(`${server.url}/api/v1${fair.path}/${name}`, {
        headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
      })
      let size = 0
      for await (const chunk of response.body ?? []) size += chunk.length
      return size
    }

    const figures = [await measure('no export', () => setTimeout(2000, 0))]
    for (const name of ['guests.csv', 'guests.xlsx', 'scans.csv', 'scans.xlsx'])
      figures.push(await measure(name, () => download(name)))
    console.table(figures)
  } finally {
    await server.stop()
  }
})
