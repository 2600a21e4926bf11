import { setTimeout } from 'node:timers/promises'
import { LAPTOP, test } from '../../tests/browser/support/test'
import { scanOf } from '../../tests/support/fair'
import { quantile, round } from '../figures'
import { CHECKED_IN, createLargeFair, GUESTS } from './large-fair'

const SCANS_A_SECOND = 50
const RUSH_SECONDS = 8
const WATCHERS = 10

const summary = times => ({
  runs: times.length,
  'median ms': round(quantile(times, 0.5), 1),
  '95% ms': round(quantile(times, 0.95), 1),
  'longest ms': round(Math.max(...times), 1),
})

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

test(`the desk at ${GUESTS} guests, ${CHECKED_IN} of them checked in`, async ({ server, newPhone }) => {
  const { fair, doors, waiting } = await createLargeFair(server.url)
  const get = async path => {
    const { status, body } = await fair.admin('GET', fair.path + path)
    if (status !== 200) throw new Error(`${path}: ${JSON.stringify(body)}`)
    return body
  }
  const checkIn = () => doors[waiting.length % doors.length].scan(scanOf(waiting.pop().code))

  /** The doors' waits for an answer. Scans leave on a fixed beat, so a stalled server cannot thin them out. */
  async function rush(...meanwhile) {
    let isOver = false
    const loops = meanwhile.map(async work => {
      while (!isOver) await work()
    })
    const [times, start] = [[], performance.now()]
    for (let sent = 0; sent < SCANS_A_SECOND * RUSH_SECONDS; sent++) {
      await setTimeout(Math.max(0, start + (sent * 1000) / SCANS_A_SECOND - performance.now()))
      times.push(timed(checkIn))
    }
    isOver = true
    await Promise.all([...loops, checkIn()])
    return summary(await Promise.all(times))
  }

  const reading = { 'dashboard, first after a start': summary([await timed(() => get('/dashboard'))]) }
  const paths = {
    dashboard: '/dashboard',
    'list, first page': '/guests?limit=50',
    'list, last page': `/guests?limit=50&cursor=${GUESTS - 50}`,
    'search, common name': '/guests?limit=50&q=mueller+jorg',
    'search, one match': `/guests?limit=50&q=guest${GUESTS - 1}`,
    'search, by code': `/guests?limit=50&q=${waiting[0].code}`,
    'filter, no match': '/guests?limit=50&status=cancelled',
    conflicts: '/conflicts?limit=50',
    report: '/report',
  }
  for (const [name, path] of Object.entries(paths)) {
    const times = []
    for (let run = 0; run < 20; run++) {
      // Or this would measure the dashboard's pace.
      if (name === 'dashboard') await setTimeout(300)
      times.push(await timed(() => get(path)))
    }
    reading[name] = summary(times)
  }
  const doomed = (await get('/guests?limit=5')).items
  const erasing = []
  for (const { id } of doomed) erasing.push(await timed(() => fair.admin('DELETE', `${fair.path}/guests/${id}`)))
  console.table({ ...reading, 'erase a guest': summary(erasing) })

  const watcher =
    (tag = '') =>
    async () =>
      ({ tag } = await get(`/dashboard?after=${tag}`))
  // A change of time zone makes the server count from nothing, as after a start.
  const recount = async () => {
    const { timezone } = await get('')
    await fair.admin('PATCH', fair.path, { timezone: timezone === 'Europe/Berlin' ? 'Europe/Paris' : 'Europe/Berlin' })
    await get('/dashboard')
  }
  console.table({
    'a scan, nobody watching': await rush(),
    'a scan, 1 dashboard': await rush(watcher()),
    [`a scan, ${WATCHERS} dashboards`]: await rush(...Array.from({ length: WATCHERS }, () => watcher())),
    'a scan, during searches without pause': await rush(() => get('/guests?q=nobody')),
    'a scan, during first counts without pause': await rush(recount),
  })

  const desk = await newPhone(LAPTOP)
  await desk.pair(await fair.invite({ role: 'organiser' }))
  await desk.open(`/organiser${fair.path}`)
  // An organiser's browser is a door too, and first loads the roster.
  await desk.find('offline-ready').waitFor({ timeout: 600_000 })
  await desk.find('figure-checkedIn').evaluate(tile => {
    window.seen = []
    const note = () => window.seen.push({ at: Date.now(), count: Number(tile.textContent.replace(/\D/g, '')) })
    new MutationObserver(note).observe(tile, { subtree: true, childList: true, characterData: true })
  })
  async function toScreen(scans, pauseMs) {
    const before = (await fair.attendance()).checkedIn
    const sentAt = []
    while (sentAt.length < scans) {
      sentAt.push(Date.now())
      await Promise.all([checkIn(), setTimeout(pauseMs())])
    }
    await desk.page.waitForFunction(count => window.seen.at(-1)?.count >= count, before + scans)
    const seen = await desk.page.evaluate(() => window.seen)
    return summary(sentAt.map((at, index) => seen.find(({ count }) => count > before + index).at - at))
  }
  console.table({
    'scan to screen, a quiet door': await toScreen(20, () => 300 + Math.random() * 700),
    'scan to screen, a rush': await toScreen(SCANS_A_SECOND * RUSH_SECONDS, () => 1000 / SCANS_A_SECOND),
  })
})
