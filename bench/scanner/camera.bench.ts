import { execFileSync } from 'node:child_process'
import { expect, test } from '../../tests/browser/support/test'
import { quantile, round } from '../figures'
import { guestsFor, holdInHand, showQueue } from './queue'
import { openStock } from './stock'

const BADGES = 60
// Longer than stock's timer, so that badges meet it at every phase.
const GAP_MS = 720

async function doorWith(guests, fair, newPhone) {
  await fair.importGuests(guests)
  const door = await newPhone()
  await door.pair(await fair.invite({ role: 'door' }))
  await expect(door.find('offline-ready')).toBeVisible({ timeout: 600_000 })
  await door.scanning()
  await holdInHand(door)
  // Until the second decoder has loaded, as it will have by the time a fair opens.
  await door.page.waitForTimeout(15_000)
  return door
}

test('speed: badge in view to verdict, with 50,000 guests', async ({ fair, newPhone }) => {
  const guests = guestsFor(50_000)
  const times = {}
  for (const mode of ['plain', 'track']) {
    const phone = await newPhone()
    await openStock(phone, mode)
    await holdInHand(phone)
    times[`stock, ${mode}`] = await showQueue(phone, guests.slice(0, BADGES), GAP_MS)
    await phone.page.close()
  }
  const door = await doorWith(guests, fair, newPhone)
  times['Foyer, asking the server'] = await showQueue(door, guests.slice(-BADGES), GAP_MS)
  door.network.mode = 'down'
  times['Foyer, offline'] = await showQueue(door, guests.slice(0, BADGES), GAP_MS)

  const ratio = (row, mode) => round(quantile(row, 0.5) / quantile(times[`stock, ${mode}`], 0.5), 2)
  const figures = row => ({
    'median ms': round(quantile(row, 0.5)),
    'p90 ms': round(quantile(row, 0.9)),
    '× plain': ratio(row, 'plain'),
    '× track': ratio(row, 'track'),
  })
  console.table(Object.fromEntries(Object.entries(times).map(([name, row]) => [name, figures(row)])))
})

test('main thread: tasks over 50 ms, with the CPU slowed 4×', async ({ fair, newPhone }) => {
  const guests = guestsFor(20)
  const rows = {}
  async function measure(name, phone) {
    await (await phone.context.newCDPSession(phone.page)).send('Emulation.setCPUThrottlingRate', { rate: 4 })
    await phone.page.evaluate(() =>
      new PerformanceObserver(list => window.longTasks?.push(...list.getEntries())).observe({ type: 'longtask' }),
    )
    for (const [phase, run] of Object.entries({
      'searching for 20 s': () => phone.page.waitForTimeout(20_000),
      '20 badges': () => showQueue(phone, guests, GAP_MS),
    })) {
      await phone.page.evaluate(() => (window.longTasks = []))
      await run()
      const durations = await phone.page.evaluate(() => window.longTasks.map(({ duration }) => duration))
      rows[`${name}, ${phase}`] = { 'long tasks': durations.length, 'longest ms': round(Math.max(0, ...durations)) }
    }
    await phone.page.close()
  }
  const stock = await newPhone()
  await openStock(stock, 'plain')
  await holdInHand(stock)
  await measure('stock', stock)
  await measure('Foyer', await doorWith(guests, fair, newPhone))
  console.table(rows)
})

test('download: until the first scan', async ({ fair, pairedPhone }) => {
  const [guest] = guestsFor(1)
  await fair.importGuests([guest])
  const door = await pairedPhone({ role: 'door' })
  await door.checkIn(guest)
  const kilobytes = () => round(door.network.requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1000)
  const first = kilobytes()
  await door.page.waitForTimeout(15_000)
  console.table({
    'until the first scan, the whole offline app included': { KB: first },
    'afterwards, in the background': { KB: kilobytes() - first },
  })
})

test('memory: over 2,000 scans', async ({ browser, fair, newPhone }) => {
  const guests = guestsFor(2100)
  const door = await doorWith(guests, fair, newPhone)
  const [page, whole] = [await door.context.newCDPSession(door.page), await browser.newBrowserCDPSession()]
  const rows = {}
  await showQueue(door, guests.splice(0, 100), 0)
  for (let scans = 0; scans <= 2000; scans += 500) {
    // In small lots, so that the badges themselves weigh nothing in the page.
    for (let lot = 0; scans > 0 && lot < 10; lot++) await showQueue(door, guests.splice(0, 50), 0)
    await door.page.waitForTimeout(3000)
    await page.send('HeapProfiler.collectGarbage')
    const renderers = (await whole.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer')
    const resident = execFileSync('ps', ['-o', 'rss=', '-p', renderers.map(({ id }) => id).join(',')], { encoding: 'utf8' })
    rows[`${scans} scans`] = {
      'page heap MB': round((await page.send('Runtime.getHeapUsage')).usedSize / 1e6, 1),
      'DOM nodes': (await page.send('Memory.getDOMCounters')).nodes,
      'process MB, with workers': round(Math.max(...resident.trim().split(/\s+/).map(Number)) / 1000),
    }
  }
  console.table(rows)
})
