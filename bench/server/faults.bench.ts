import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from '@playwright/test'
import { SCANS_PER_BATCH } from '../../shared/sync/send'
import { scanOf } from '../../tests/support/fair'
import { makeGuests } from '../desk/large-fair'
import { peakMegabytes, quantile, round } from '../figures'
import { audit, inHall, SETUPS, shuffled } from './hall'

const PHONES = 200
const QUEUED = 500
const KILLS = 20
const DOORS = 32
const WHOLE = { lost: 0, doubled: 0, 'answered otherwise': 0 }

for (const setup of SETUPS) {
  test(`${PHONES} phones reconnect with ${QUEUED} scans each: ${setup.name}`, async () => {
    const guests = makeGuests(PHONES * QUEUED)
    await inHall(setup, guests, PHONES + 1, async hall => {
      const [live, ...phones] = hall.doors
      const queued = shuffled(guests).map(({ code }) => scanOf(code, { shown: 'admitted' }))
      await hall.restart(0)
      const [acknowledged, waits, liveWaits] = [[], [], []]
      async function send(door, scans, times) {
        const sentAt = performance.now()
        acknowledged.push(...(await door.scan(scans)))
        times.push(performance.now() - sentAt)
      }
      const start = performance.now()
      let seconds
      const draining = phones.map(async (phone, at) => {
        const outbox = queued.slice(at * QUEUED, (at + 1) * QUEUED)
        while (outbox.length > 0) await send(phone, outbox.splice(0, SCANS_PER_BATCH), waits)
      })
      const drained = Promise.all(draining).finally(() => (seconds = (performance.now() - start) / 1000))
      while (!seconds) await Promise.all([send(live, [scanOf('NO-TICKET')], liveWaits), sleep(100)])
      await drained

      const found = await audit(hall, acknowledged)
      console.table({
        seconds: round(seconds, 1),
        "a batch's longest wait ms": round(Math.max(...waits)),
        "another door's question, median / longest ms": [0.5, 1].map(share => round(quantile(liveWaits, share))).join(' / '),
        'peak MB': hall.servers.map(peakMegabytes).join(' + '),
        ...found,
      })
      expect(found).toMatchObject({ ...WHOLE, stored: queued.length + liveWaits.length })
    })
  })

  test(`kill -9 under load, ${KILLS} times: ${setup.name}`, async () => {
    const guests = makeGuests(100_000)
    await inHall(setup, guests, DOORS, async hall => {
      const acknowledged = []
      let [isOver, cutOff] = [false, 0]
      // As a phone does: the same scan again until it is answered, and an acknowledged one never again.
      const scanning = hall.doors.map(async door => {
        while (!isOver) {
          const scans = [scanOf(guests[Math.floor(Math.random() * guests.length)].code)]
          let results = await door.scan(scans).catch(() => void cutOff++)
          while (!results) results = await door.scan(scans).catch(() => sleep(50))
          acknowledged.push(...results)
        }
      })
      for (let kill = 0; kill < KILLS; kill++) {
        await sleep(300 + Math.random() * 700)
        await hall.restart(kill % setup.instances)
      }
      isOver = true
      await Promise.all(scanning)

      const found = await audit(hall, acknowledged)
      const admitted = acknowledged.filter(({ outcome }) => outcome === 'admitted').length
      const { checkedIn } = await hall.fair.attendance()
      console.table({ 'requests cut off': cutOff, ...found, admitted, 'guests checked in': checkedIn })
      expect({ ...found, checkedIn }).toMatchObject({ ...WHOLE, stored: acknowledged.length, checkedIn: admitted })
    })
  })
}
