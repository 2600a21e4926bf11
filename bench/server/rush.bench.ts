import { setTimeout as sleep } from 'node:timers/promises'
import { constants, gunzipSync } from 'node:zlib'
import { test } from '@playwright/test'
import { guestList, scanOf } from '../../tests/support/fair'
import { makeGuests } from '../desk/large-fair'
import { peakMegabytes, quantile, round } from '../figures'
import { audit, inHall, SETUPS, shuffled } from './hall'

const GUESTS = 100_000
const LATE_GUESTS = 20_000
const DOORS = 200
const STANDS = 200
const SCANS_A_SECOND = 500
const SECONDS = 60
const SYNC_GAP_MS = 4000

/** Takes a whole page, and unpacks only its start, which has the cursor. Gives whether there is more. */
async function syncPage(fair, door, held) {
  const { status, body, isGzip } = await door.request('GET', `${fair.path}/sync?${new URLSearchParams({ ...held, unsent: 0 })}`)
  if (status !== 200) throw new Error(`${status} ${body}`)
  const text = String(
    isGzip ? gunzipSync(held.fairTag ? body.subarray(0, 1024) : body, { finishFlush: constants.Z_SYNC_FLUSH }) : body,
  )
  const field = name => new RegExp(`"${name}":"?([^",}]+)`).exec(text)[1]
  Object.assign(held, { cursor: field('cursor'), fairTag: field('fairTag') })
  return field('remaining') !== '0'
}

/** The shop's export again and again, each time with more late bookings. */
function makeLists() {
  const everyone = makeGuests(GUESTS + 5 * LATE_GUESTS)
  const lists = [1, 2, 3, 4, 5].map(step => Buffer.from(guestList(everyone.slice(0, GUESTS + step * LATE_GUESTS))))
  return { lists, guests: everyone.slice(0, GUESTS) }
}

const spread = times => [0.5, 0.99, 1].map(share => round(quantile(times, share))).join(' / ')

for (const setup of SETUPS) {
  test(`the rush, ${SCANS_A_SECOND} scans a second from ${DOORS} doors: ${setup.name}`, async () => {
    const { lists, guests } = makeLists()

    await inHall(setup, guests, DOORS, async hall => {
      const { fair, doors, servers } = hall
      for (let stand = 0; stand < STANDS; stand++) await fair.addStand(`Stand ${stand}`)
      const loaded = {}
      while (await syncPage(fair, doors[0], loaded));
      // So that the memory of setting up is not counted.
      await hall.restart(0)
      await fair.admin('GET', `${fair.path}/dashboard`)

      const [scanTimes, syncTimes, acknowledged, errors] = [[], [], [], []]
      let [isOver, imports, views, tag] = [false, 0, 0, '']
      const note = error => void errors.push(error.message)
      const must = ({ status, body }) => (status === 200 ? body : Promise.reject(new Error(JSON.stringify(body))))
      const keepOn = async work => {
        while (!isOver) await work().catch(note)
      }
      const background = [
        keepOn(async () => {
          ;({ tag } = await must(await fair.admin('GET', `${fair.path}/dashboard?after=${tag}`)))
          views++
        }),
        keepOn(async () => must(await fair.admin('POST', `${fair.path}/guests/import`, lists[Math.min(imports++, 4)]))),
        ...doors.map(async (door, at) => {
          const held = { ...loaded }
          await sleep((at * SYNC_GAP_MS) / DOORS)
          await keepOn(async () => {
            const start = performance.now()
            const hasMore = await syncPage(fair, door, held).catch(note)
            syncTimes.push(performance.now() - start)
            if (!hasMore) await sleep(SYNC_GAP_MS)
          })
        }),
      ]

      // On a fixed beat, and timed from the beat, so that a stalled server cannot thin the scans out.
      const [waiting, answers, start] = [shuffled(guests.splice(0).map(({ code }) => code)), [], performance.now()]
      for (let sent = 0; sent < SCANS_A_SECOND * SECONDS; sent++) {
        const due = start + (sent * 1000) / SCANS_A_SECOND
        const early = due - performance.now()
        if (early > 0) await sleep(Math.ceil(early))
        const answered = ([{ id, outcome }]) => {
          scanTimes.push(performance.now() - due)
          acknowledged.push({ id, outcome })
          if (outcome !== 'admitted') errors.push(outcome)
        }
        answers.push(doors[sent % DOORS].scan([scanOf(waiting.pop())], true).then(answered, note))
      }
      isOver = true
      const added = (await fair.attendance()).guests - GUESTS
      await Promise.all([...answers, ...background])
      console.table({
        'a scan, median / p99 / longest ms': spread(scanTimes),
        'a page of a sync, the same': spread(syncTimes),
        pages: syncTimes.length,
        'dashboard updates': views,
        'imports begun': imports,
        'guests added meanwhile': added,
        'peak MB': servers.map(peakMegabytes).join(' + '),
        errors: `${errors.length} ${[...new Set(errors)].join()}`,
        ...(await audit(hall, acknowledged)),
      })
    })
  })
}
