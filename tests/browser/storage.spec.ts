import { INES, OMAR, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, test } from './support/test'

/** Another tab of the same site, with a transaction on every store that does not end until `release`. */
async function blockStorage(phone) {
  const blocker = await phone.context.newPage()
  await blocker.goto(`${phone.network.url}/api/v1/health`)
  await blocker.evaluate(async () => {
    const db = await new Promise(resolve => (indexedDB.open('foyer').onsuccess = ({ target }) => resolve(target.result)))
    const meta = db.transaction([...db.objectStoreNames], 'readwrite').objectStore('meta')
    await new Promise(started => {
      const spin = () => (meta.count().onsuccess = () => (started(), spin()))
      spin()
    })
  })
  await phone.page.bringToFront()
  return () => blocker.close()
}

test('a phone whose storage does not answer draws, says so, confirms nothing, and recovers by itself', async ({ door, fair }) => {
  const release = await blockStorage(door)
  await door.show(ZOE.code)
  await expect(door.find('scan-fault')).toContainText('storage does not answer')
  await expect(door.find('scan-result')).toHaveCount(0)
  expect(await fair.scans()).toEqual([])

  await door.open('/door/recent')
  await expect(door.find('storage-wait')).toContainText('storage does not answer')
  await inspect(door, 'storage-silent', 'cannot scan yet')
  await release()
  await expect(door.page).toHaveURL(/\/door\/recent$/)
  await expect(door.page.getByRole('alert')).toHaveCount(0)
  await door.open('/scan')
  await door.checkIn(ZOE)
})

test('a page that is put away ends its transactions and locks, and goes on when it is back', async ({ door }) => {
  const held = () => door.page.evaluate(async () => (await navigator.locks.query()).held.map(({ name }) => name))
  door.network.mode = 'silent'
  await expect.poll(held).toContain('foyer-pull')
  const endings = await door.page.evaluate(async () => {
    const { transaction } = IDBDatabase.prototype
    const endings = []
    IDBDatabase.prototype.transaction = function (...args) {
      const tx = transaction.apply(this, args)
      for (const type of ['abort', 'complete']) tx.addEventListener(type, () => endings.push(type))
      queueMicrotask(() => dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true })))
      return tx
    }
    new BroadcastChannel('foyer-storage').postMessage(null)
    while (endings.length === 0) await new Promise(resolve => setTimeout(resolve, 20))
    IDBDatabase.prototype.transaction = transaction
    return endings
  })
  expect(new Set(endings)).toEqual(new Set(['abort']))
  expect(await held()).toEqual([])

  door.network.mode = 'up'
  await door.page.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })))
  await door.checkIn(ZOE)
  await expect(door.page.getByRole('alert')).toHaveCount(0)
})

test('a door that meets a server without its data goes on from its roster, warns, and catches up', async ({ door, fair }) => {
  await door.checkIn(ZOE)
  const error = { code: 'unknown_token', message: 'This token is not known here.' }
  door.network.rewrite = ({ url }, reply) => url.startsWith('/api/') && reply.writeHead(401).end(JSON.stringify({ error }))
  await expect(door.page.getByRole('alert')).toContainText('no longer knows this device')
  await door.checkIn(OMAR)
  await inspect(door, 'door-unknown-to-server', OMAR.name)
  door.network.mode = 'down'
  await door.reopen()
  await door.checkIn(ZOE, 'already_in')

  door.network.rewrite = undefined
  await door.reconnect()
  await expect(door.page.getByRole('alert')).toHaveCount(0)
  expect((await fair.scans()).map(({ outcome }) => outcome)).toEqual(['admitted', 'admitted', 'already_in'])
})

test("a draft goes with its guest's erasure, and all of them with the device", async ({ pairedPhone, fair }) => {
  const stand = await fair.addStand('Kite Robotics')
  const phone = await pairedPhone({ role: 'exhibitor', exhibitorId: stand.id })
  for (const { code, name } of [ZOE, INES]) {
    await phone.open(`/exhibitor/${stand.id}/notes?guest_code=${code}`)
    await phone.find('lead-note').fill(`Half a note on ${name}`)
  }
  await phone.open('/phone')
  const local = () => phone.page.evaluate(() => JSON.stringify({ ...localStorage }))
  expect(await local()).toContain(ZOE.code)

  const zoe = (await fair.guests()).find(({ name }) => name === ZOE.name)
  await fair.admin('DELETE', `${fair.path}/guests/${zoe.id}`)
  await expect.poll(local).not.toContain(ZOE.code)
  expect(await local()).toContain(`Half a note on ${INES.name}`)

  const { id } = (await fair.devices()).find(({ role }) => role === 'exhibitor')
  await fair.admin('DELETE', `/devices/${id}`)
  await expect.poll(local).not.toContain('draft')
})

test('a paired phone asks to keep its storage at every start, and when it is installed', async ({ pairedPhone }) => {
  const before = () => navigator.storage && (navigator.storage.persist = async () => !(window.asked = (window.asked ?? 0) + 1))
  const door = await pairedPhone({ role: 'door' }, { before })
  const asked = () => door.page.evaluate(() => window.asked)
  await door.reopen()
  await expect.poll(asked).toBe(1)
  await door.page.evaluate(() => dispatchEvent(new Event('appinstalled')))
  expect(await asked()).toBe(2)
})
