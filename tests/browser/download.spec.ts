import { readdirSync, readFileSync } from 'node:fs'
import texts from '../../i18n/locales/en.json' with { type: 'json' }
import { ZOE } from '../support/fair'
import { expect, test } from './support/test'

const BUILT = '.output/public/_nuxt'
const FIRST_DOWNLOAD_KB = 750
// One of the desk's texts, one of its page hooks, and names from the libraries behind its tables and its palette.
const DESK_SIGNS = [texts.gates.entryHelp.once, 'import-report', 'getCoreRowModel', 'ignoreFieldNorm']

const scripts = readdirSync(BUILT).filter(name => name.endsWith('.js'))
const deskFiles = scripts.filter(name => name.startsWith('desk-'))
const signsIn = names => {
  const code = names.map(name => readFileSync(`${BUILT}/${name}`, 'utf8')).join()
  return DESK_SIGNS.filter(sign => code.includes(sign))
}
const tab = (page, name) => page.getByRole('link', { name, exact: true }).first().click()

test("a door's phone downloads none of the desk, and under 750 KB in all, before its first scan", async ({ door }) => {
  await door.checkIn(ZOE)
  const { requests } = door.network
  const fetched = scripts.filter(name => requests.some(({ url, status }) => url.endsWith(name) && status === 200))
  expect(fetched.filter(name => deskFiles.includes(name))).toEqual([])
  expect(signsIn(fetched)).toEqual([])
  expect(signsIn(deskFiles)).toEqual(DESK_SIGNS)
  expect(requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1000).toBeLessThan(FIRST_DOWNLOAD_KB)
})

test("an organiser's phone keeps the desk for offline use, across an update", async ({ pairedPhone, server }) => {
  const phone = await pairedPhone({ role: 'organiser' })
  const devtools = await phone.context.newCDPSession(phone.page)
  const expectDesk = page => expect(page.getByRole('heading', { name: texts.desk.events.title })).toBeVisible()

  await test.step('the desk opens from a cold start with no network', async () => {
    await devtools.send('Network.clearBrowserCache')
    phone.network.mode = 'down'
    await phone.open('/organiser')
    await expectDesk(phone.page)
    await phone.readyForOffline()
  })

  const otherTab = await phone.context.newPage()
  await otherTab.goto(`${phone.network.url}/phone`)
  const next = name => name.replace('desk-', 'desk-next')

  await test.step('an update is offered only once it has its own desk', async () => {
    const worker = await (await fetch(`${server.url}/sw.js`)).text()
    phone.network.rewrite = (request, reply) => {
      if (request.url === '/sw.js')
        return reply
          .writeHead(200, { 'content-type': 'text/javascript' })
          .end(worker.replaceAll('_nuxt/desk-', next('_nuxt/desk-')))
      if (deskFiles.some(name => request.url.endsWith(name))) return reply.writeHead(404).end()
      request.url = request.url.replace('desk-next', 'desk-')
    }
    phone.network.mode = 'up'
    await phone.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()))
    await expect(phone.button('Update now')).toBeVisible()
    const stored = await phone.page.evaluate(async () => (await (await caches.open('foyer-desk')).keys()).map(({ url }) => url))
    expect(stored.map(url => url.split('/').at(-1))).toEqual(expect.arrayContaining(deskFiles.map(next)))
  })

  await test.step('a tab that still runs the old app opens the old desk, which the server no longer has', async () => {
    await Promise.all([phone.page.waitForEvent('load'), phone.button('Update now').click()])
    await devtools.send('Network.clearBrowserCache')
    await tab(otherTab, 'Desk')
    await expectDesk(otherTab)
  })
})

test("a door's phone that is paired as an organiser is told when it cannot get the desk", async ({ door, fair }) => {
  door.network.rewrite = (request, reply) => request.url.includes('/desk-') && reply.writeHead(404).end()
  await door.open('/phone')
  await door.page.goto(door.local((await fair.invite({ role: 'organiser' })).url))
  await door.find('pair-confirm').click()
  await expect(door.page.getByText('The desk is not on this device yet')).toBeVisible()
  await expect(door.find('offline-ready')).toHaveCount(0)
  door.network.rewrite = undefined
  await door.page.getByRole('link', { name: 'Go to the start' }).click()
  await expect(door.page.getByRole('heading', { name: texts.desk.events.title })).toBeVisible()
  await door.readyForOffline()
})
