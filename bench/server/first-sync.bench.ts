import { setTimeout } from 'node:timers/promises'
import { expect, test } from '../../tests/browser/support/test'
import { createFair } from '../../tests/support/fair'
import { GUESTS, makeGuests } from '../desk/large-fair'
import { quantile, round } from '../figures'
import { timeVerdict } from './hall'

const SCANS = 20
const PATIENCE = { timeout: 900_000 }

/** Runs in the page: reports each new number of guests that the status line still waits for. */
function watchProgress() {
  let last
  new MutationObserver(() => {
    const text = document.querySelector('[data-testid=roster-progress]')?.textContent.replace(/\D/g, '')
    if (text && text !== last) window.sawProgress(Number((last = text)))
  }).observe(document, { subtree: true, childList: true, characterData: true })
}

test(`a door's first sync of ${GUESTS} guests`, async ({ server, newPhone }) => {
  const guests = makeGuests(GUESTS)
  const fair = await createFair(server.url, { guests })
  const door = await newPhone({ before: watchProgress })
  const progress = []
  await door.context.exposeFunction('sawProgress', remaining => progress.push(remaining))
  const remainingBelow = count => expect.poll(() => progress.at(-1) ?? GUESTS, PATIENCE).toBeLessThan(count)

  const scanned = new Set()
  /** Guests arrive in the order of the list, so the phone holds the first ones early and the last ones late. */
  async function scans(pick) {
    const verdicts = []
    while (verdicts.length < SCANS) {
      const { code } = pick()
      scanned.add(code)
      verdicts.push(await timeVerdict(door, code))
      await setTimeout(100 + Math.random() * 200)
    }
    const times = verdicts.map(({ ms }) => ms)
    return {
      scans: SCANS,
      admitted: verdicts.filter(({ outcome }) => outcome === 'admitted').length,
      'median ms': round(quantile(times, 0.5)),
      'longest ms': round(Math.max(...times)),
      'guests to come': (await door.find('offline-ready').isVisible()) ? 0 : progress.at(-1),
    }
  }
  const early = () => guests.shift()
  const late = () => guests.pop()

  const invite = await fair.invite({ role: 'door' })
  const startedAt = performance.now()
  await door.pair(invite)
  await remainingBelow(GUESTS)
  const verdicts = { 'syncing, guest held': await scans(early), 'syncing, guest not held': await scans(late) }

  await remainingBelow(GUESTS / 2)
  await door.page.waitForFunction(() => navigator.serviceWorker.controller, undefined, PATIENCE)
  door.network.mode = 'down'
  const cutAt = performance.now()
  await door.reopen()
  await door.scanning()
  verdicts['cut, guest held'] = await scans(early)
  verdicts['cut, guest not held'] = await scans(late)
  const refusal = await door.find('scan-result').innerText()
  door.network.mode = 'up'
  const cutMs = performance.now() - cutAt

  await door.find('offline-ready').waitFor(PATIENCE)
  const seconds = (performance.now() - startedAt - cutMs) / 1000
  const megabytes = requests => round(requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6, 2)
  // A guest who is scanned has changed, and rightly comes again.
  const fetched = door.network
    .replies()
    .filter(reply => reply.includes('"roster"'))
    .flatMap(reply => JSON.parse(reply).roster.guests.map(({ codes }) => codes[0].code))
    .filter(code => !scanned.has(code))
  console.table({
    'seconds until ready for offline, without the cut': round(seconds, 1),
    'MB fetched in all': megabytes(door.network.requests),
    'MB of them the guest list': megabytes(door.network.requests.filter(({ url }) => url.includes('/sync'))),
    'progress values shown': new Set(progress).size,
    'steps backwards': progress.filter((remaining, index) => remaining > progress[index - 1]).length,
    'guests never fetched': GUESTS - scanned.size - new Set(fetched).size,
    'guests fetched twice': fetched.length - new Set(fetched).size,
  })

  await door.reconnect()
  verdicts['synced, online'] = await scans(late)
  door.network.mode = 'down'
  verdicts['synced, cut'] = await scans(late)
  console.table(verdicts)
  console.log(`A guest who is not held, during the cut: ${refusal.replace(/\n+/g, ' | ')}`)
})
