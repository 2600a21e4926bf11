import { setTimeout } from 'node:timers/promises'
import { expect, test } from '../../tests/browser/support/test'
import { createFair, scanOf } from '../../tests/support/fair'
import { quantile, round } from '../figures'
import { guestsFor } from '../scanner/queue'

const BADGES = 60
const STANDS = 200
const SEALING_SECONDS = Number(process.env.SECONDS_OF_SEALING ?? 30)

const listOf = count =>
  guestsFor(count).map((guest, index) => ({ ...guest, email: `guest${index}@example.org`, company: `Firm ${index % 900}` }))

test('badge: opening one offline, with 500 and with 50,000 guests', async ({ server, newPhone }) => {
  const rows = {}
  for (const count of [500, 50_000]) {
    const guests = listOf(count)
    const fair = await createFair(server.url, { guests })
    const phone = await newPhone()
    const started = performance.now()
    await phone.pair(await fair.invite({ role: 'exhibitor', exhibitorId: (await fair.addStand('Kite')).id }))
    await expect(phone.find('offline-ready')).toBeVisible({ timeout: 600_000 })
    const syncMs = performance.now() - started
    const synced = phone.network.requests.filter(({ url }) => url.includes('/sync')).reduce((sum, { bytes }) => sum + bytes, 0)
    phone.network.mode = 'down'
    await phone.reopen()
    await phone.scanning()

    const times = []
    for (let turn = 0; turn < BADGES; turn++) {
      const { code, name } = guests[Math.floor((turn * count) / BADGES)]
      await phone.find('manual-code').fill(code)
      times.push(await phone.page.evaluate(submitAndWait, name))
      await phone.find('scan-again').click()
    }
    rows[count] = {
      'median ms': round(quantile(times, 0.5), 1),
      'p90 ms': round(quantile(times, 0.9), 1),
      'first sync s': round(syncMs / 1000, 1),
      'first sync MB': round(synced / 1e6, 1),
    }
    await phone.page.close()
  }
  console.table(rows)
})

function submitAndWait(name) {
  return new Promise(resolve => {
    const started = performance.now()
    const observer = new MutationObserver(() => {
      if (!document.querySelector('[data-testid=scan-result]')?.textContent.includes(name)) return
      observer.disconnect()
      resolve(performance.now() - started)
    })
    observer.observe(document.body, { childList: true, subtree: true, characterData: true })
    document.querySelector('[data-testid=manual-code]').form.requestSubmit()
  })
}

test('sealing: doors while 200 stands fetch 50,000 guests', async ({ server }) => {
  const guests = listOf(50_000)
  const fair = await createFair(server.url, { guests })
  const door = await fair.pair({ role: 'door' })
  const phones = []
  while (phones.length < STANDS)
    phones.push(await fair.pair({ role: 'exhibitor', exhibitorId: (await fair.addStand(`Stand ${phones.length}`)).id }))

  async function scanFor(seconds) {
    const times = []
    for (const end = performance.now() + seconds * 1000; performance.now() < end; await setTimeout(50)) {
      const started = performance.now()
      await door.scan(scanOf(guests.pop().code))
      times.push(performance.now() - started)
    }
    return {
      'median ms': round(quantile(times, 0.5)),
      'p99 ms': round(quantile(times, 0.99)),
      'longest ms': round(quantile(times, 1)),
    }
  }

  /** Follows the pages until there are no more, or until `isOver`. Gives the last one. */
  const pageTimes = []
  let sealed = 0
  async function follow(phone, isOver) {
    for (phone.held ??= { cursor: '', fairTag: '' }; ;) {
      const started = performance.now()
      const { body } = await phone.call('GET', `${fair.path}/sync?${new URLSearchParams(phone.held)}`)
      pageTimes.push(performance.now() - started)
      sealed += body.stand.sealed.length
      phone.held = { cursor: body.stand.cursor, fairTag: body.fairTag }
      if (body.stand.remaining === 0 || isOver()) return body
    }
  }

  const rows = { 'door, quiet': await scanFor(3) }
  let isOver = false
  // Phones are paired over minutes; here all 200 start within two seconds.
  const following = Promise.all(phones.map((phone, index) => setTimeout(index * 10).then(() => follow(phone, () => isOver))))
  rows['door, while sealing'] = await scanFor(SEALING_SECONDS)
  const rate = sealed / SEALING_SECONDS
  isOver = true
  await following
  console.table(rows)
  const longestPageMs = round(Math.max(...pageTimes))

  await follow(phones[0], () => false)
  await scanFor(1)
  await fair.importGuests([{ ...guests[0], name: 'Corrected' }])
  const later = await follow(phones[0], () => true)
  console.log({
    sealsPerSecond: round(rate),
    longestPageMs,
    laterSyncGuests: later.stand.sealed.length,
    laterSyncBytes: JSON.stringify(later).length,
  })
})
