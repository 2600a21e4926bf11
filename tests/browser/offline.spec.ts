import { readFileSync } from 'node:fs'
import { INES, OMAR, ZOE } from '../support/fair'
import { scratchFolder } from '../support/server'
import { guestCalled } from './support/guests'
import { expect, LAPTOP, test } from './support/test'

const withoutBackgroundSync = () => delete window.ServiceWorkerRegistration?.prototype.sync

/** Runs in the page: hands the test the app's storage connection, and a disk that it can fill. */
function stageStorage() {
  const { transaction } = IDBDatabase.prototype
  const { put } = IDBObjectStore.prototype
  IDBDatabase.prototype.transaction = function (...args) {
    window.connection = this
    return transaction.apply(this, args)
  }
  IDBObjectStore.prototype.put = function (...args) {
    if (window.isDiskFull) throw new DOMException('No space', 'QuotaExceededError')
    return put.apply(this, args)
  }
}

test('a cold start offline, a login page and a lost reply end with four scans and three admissions', async ({ door, fair }) => {
  door.network.mode = 'down'
  await door.page.reload()
  await door.scanning()
  for (const guest of [ZOE, OMAR, INES]) await door.checkIn(guest)
  await door.lookAway()
  await door.checkIn(ZOE, 'already_in')
  await door.unsent(4)

  door.network.mode = 'login'
  await expect.poll(() => door.network.uploads('login').length).toBeGreaterThan(1)
  await door.unsent(4)
  expect(await fair.scans()).toEqual([])

  door.network.mode = 'lose-replies'
  await expect.poll(fair.scans).toHaveLength(4)
  await door.unsent(4)

  door.network.mode = 'up'
  await door.unsent(0)
  expect((await fair.scans()).map(({ outcome, shown, conflict }) => [outcome, shown, conflict])).toEqual([
    ['admitted', 'admitted', false],
    ['admitted', 'admitted', false],
    ['admitted', 'admitted', false],
    ['already_in', 'already_in', false],
  ])
  expect(await fair.attendance()).toMatchObject({ checkedIn: 3, conflicts: 0 })
})

test('a phone that never opened the scanner decodes offline, and opens a link that it never visited', async ({
  pairedPhone,
  fair,
}) => {
  const stand = await fair.addStand('Kite Robotics')
  const organiser = await pairedPhone({ role: 'organiser' })
  await organiser.synced()
  organiser.network.mode = 'down'
  await organiser.reopen('/scan')
  await organiser.checkIn(ZOE)
  await organiser.page.goto(organiser.local(stand.url))
  await expect(organiser.find('contact-form')).toContainText('Kite Robotics')
})

test('a door on a network that misbehaves', async ({ fair, pairedPhone }) => {
  const modes = ['gateway', 'redirect', 'silent']
  const guestsDuring = mode => ['First', 'Second'].map(place => guestCalled(`${place} ${mode}`))
  await fair.importGuests(modes.flatMap(guestsDuring))
  const door = await pairedPhone({ role: 'door' })

  for (const [earlier, mode] of modes.entries()) {
    await test.step(`nothing leaves the outbox and the door goes on while the network is "${mode}"`, async () => {
      await door.reconnect()
      door.network.mode = mode
      for (const guest of guestsDuring(mode)) await door.checkIn(guest)
      await expect.poll(() => door.network.uploads(mode).length).toBeGreaterThan(1)
      await door.unsent(2)
      expect(door.network.requests.filter(({ url }) => url === '/wifi-login')).toEqual([])
      // Once the link is in doubt, the door stops waiting for the server.
      expect(door.network.uploads(mode).filter(({ body }) => body.includes('"details"')).length).toBeLessThanOrEqual(1)
      door.network.mode = 'up'
      await door.unsent(0)
      expect(await fair.scans()).toHaveLength(2 * (earlier + 1))
    })
  }

  await test.step('an address of the API is answered by the server, not by the stored app', async () => {
    expect(await (await door.open('/api/v1/health')).json()).toEqual({ status: 'ok' })
  })
})

test('the service worker sends with the page closed', async ({ door, fair }) => {
  const probe = await door.context.newPage()
  const devtools = await door.context.newCDPSession(probe)
  const registered = new Promise(resolve =>
    devtools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations }) => registrations[0] && resolve(registrations[0])),
  )
  await devtools.send('ServiceWorker.enable')
  await door.page.bringToFront()

  door.network.mode = 'down'
  await door.checkIn(ZOE)
  await expect
    .poll(() => door.page.evaluate(async () => (await navigator.serviceWorker.ready).sync.getTags()))
    .toEqual(['foyer-outbox'])
  await door.page.close()
  door.network.mode = 'up'
  // The browser would retry minutes later; this is the same event, now.
  const { registrationId } = await registered
  await devtools.send('ServiceWorker.dispatchSyncEvent', {
    origin: door.network.url,
    registrationId,
    tag: 'foyer-outbox',
    lastChance: false,
  })
  await expect.poll(fair.scans).toMatchObject([{ shown: 'admitted' }])
})

test('a browser that is closed in mid-send sends again, and the scan is stored once', async ({
  playwright,
  launchOptions,
  pairedPhone,
  fair,
}) => {
  const profile = scratchFolder()
  const launch = () => playwright.chromium.launchPersistentContext(profile, launchOptions)
  const door = await pairedPhone({ role: 'door' }, { context: await launch() })
  door.network.mode = 'lose-replies'
  await door.checkIn(ZOE)
  await expect.poll(fair.scans).toHaveLength(1)
  door.network.mode = 'silent'
  await expect.poll(() => door.network.uploads('silent')).not.toEqual([])
  await door.context.close()

  door.network.mode = 'up'
  door.context = await launch()
  door.page = await door.context.newPage()
  await door.open('/phone')
  await expect.poll(() => door.network.uploads('up')).not.toEqual([])
  await door.unsent(0)
  expect(await fair.scans()).toHaveLength(1)
})

test("a revoked phone drops its roster and keeps its outbox, which is never sent as the next holder's and can be handed in", async ({
  door,
  fair,
  pairedPhone,
}) => {
  door.network.mode = 'down'
  await door.reopen()
  await door.checkIn(ZOE)
  const revoked = (await fair.devices()).find(({ role }) => role === 'door')
  await fair.admin('DELETE', `/devices/${revoked.id}`)
  door.network.mode = 'up'
  await expect(door.page.getByRole('alert')).toContainText('This device was revoked')
  await door.unsent(1)
  expect(await door.stored()).not.toContain(OMAR.name)

  await door.pair(await fair.invite({ role: 'door' }), 'Next holder')
  await door.checkIn(OMAR)
  await door.synced()
  await door.unsent(1)
  expect(await fair.scans()).toMatchObject([{ code: OMAR.code }])

  await door.find('outbox').click()
  const [download] = await Promise.all([door.page.waitForEvent('download'), door.button('Save as a file').click()])
  expect(readFileSync(await download.path(), 'utf8')).not.toContain('foyer_')
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  await desk.open(`/organiser/events/${fair.id}/devices`)
  await desk.page.locator('input[type=file]').setInputFiles(await download.path())
  await expect(desk.page.getByText('1 of 1 stored.')).toBeVisible()
  expect((await fair.scans())[1]).toMatchObject({ code: ZOE.code, deviceId: revoked.id, shown: 'admitted' })
})

test("a door's phone that becomes a guest's", async ({ door, fair }) => {
  await test.step('a phone paired anew sends its earlier scans as the device that made them', async () => {
    door.network.rewrite = (request, reply) => request.url === '/api/v1/scans' && reply.writeHead(502).end()
    await door.checkIn(ZOE)
    const first = (await fair.devices()).find(({ role }) => role === 'door')
    await door.pair(await fair.invite({ role: 'guest' }))
    await door.unsent(1)
    door.network.rewrite = undefined
    await door.unsent(0)
    expect(await fair.scans()).toMatchObject([{ deviceId: first.id }])
    await expect.poll(door.stored).not.toContain(ZOE.code)
  })

  await test.step('an item that the server rejects is set aside and shown, and holds up no other', async () => {
    await door.reconnect()
    const guest = door
    const stand = await fair.addStand('Kite Robotics')
    guest.network.mode = 'down'
    for (const id of [crypto.randomUUID(), stand.id]) {
      await guest.open(`/stand/${id}`)
      await guest.page.getByLabel('Name').fill('Vera Visitor')
      await guest.page.getByLabel('Email').fill('vera@example.org')
      await guest.button('Send').click()
      await expect(guest.page.getByText('saved on this phone')).toBeVisible()
    }
    guest.network.mode = 'up'
    await guest.unsent(0)
    expect(await fair.leads(stand)).toMatchObject([{ name: 'Vera Visitor' }])

    await guest.button('Review').click()
    await expect(guest.find('outbox-item')).toContainText('There is no such stand')
    await guest.button('Remove').click()
    await guest.confirm()
    await expect(guest.find('outbox-item')).toHaveCount(0)
  })
})

test('a phone with failing storage and no Background Sync', async ({ pairedPhone, fair }) => {
  const door = await pairedPhone({ role: 'door' }, { before: `(${stageStorage})(); (${withoutBackgroundSync})()` })

  await test.step('a lost storage connection is reopened, and a full disk confirms nothing and says so', async () => {
    door.network.mode = 'down'
    await door.page.evaluate(() => window.connection.close())
    await door.checkIn(ZOE)

    await door.page.evaluate(() => (window.isDiskFull = true))
    await door.show(OMAR.code)
    await expect(door.find('scan-fault')).toContainText('storage is full')
    await expect(door.find('scan-result')).toHaveCount(0)
    await door.unsent(1)

    await door.page.evaluate(() => (window.isDiskFull = false))
    await door.find('scan-again').click()
    await door.verdict('admitted', OMAR.name)
    await door.unsent(2)
  })

  await test.step('without Background Sync the page sends when the network returns, even eight days later', async () => {
    await door.context.addInitScript(
      () =>
        (Date.now = (
          real => () =>
            real() + 8 * 86_400_000
        )(Date.now)),
    )
    await door.reopen()
    await door.unsent(2)
    door.network.mode = 'up'
    await door.unsent(0)
    expect(await fair.scans()).toHaveLength(2)
  })
})

test('a deploy reloads no page in use; the draft and the queued items outlive the update', async ({
  pairedPhone,
  fair,
  server,
}) => {
  const stand = await fair.addStand('Kite Robotics')
  const phone = await pairedPhone({ role: 'exhibitor', exhibitorId: stand.id })
  const newWorker = `${await (await fetch(`${server.url}/sw.js`)).text()}\n// The next release.`
  let isUploadCut = true
  phone.network.rewrite = (request, reply) => {
    if (request.url === '/sw.js') return reply.writeHead(200, { 'content-type': 'text/javascript' }).end(newWorker)
    return isUploadCut && request.url === '/api/v1/scans' && reply.writeHead(502).end()
  }
  await phone.show(ZOE.code)
  await phone.find('scan-confirm').click()
  await phone.find('lead-note').fill('Half a sent')
  await phone.page.evaluate(async () => {
    window.isFirstLoad = true
    await (await navigator.serviceWorker.ready).update()
  })
  await expect(phone.button('Update now')).toBeVisible()
  expect(await phone.page.evaluate(() => window.isFirstLoad)).toBe(true)

  await Promise.all([phone.page.waitForEvent('load'), phone.button('Update now').click()])
  await expect(phone.find('lead-note')).toHaveValue('Half a sent')
  await phone.unsent(1)
  isUploadCut = false
  await phone.unsent(0)
  expect(await fair.leads(stand)).toMatchObject([{ name: ZOE.name }])
})
