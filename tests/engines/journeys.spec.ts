import { parse } from 'csv-parse/sync'
import { unzipSync } from 'fflate'
import { imageMeta } from 'image-meta'
import { cardScene, cluttered, wood } from '../support/cards'
import { INES, OMAR, ZOE } from '../support/fair'
import { hook, poll } from './support/phone'
import { expect, test } from './support/test'

const CARD_SHAPE = 85 / 55
const base64 = bytes => Buffer.from(bytes).toString('base64')
const admitted = async fair => (await fair.scans()).map(({ code, outcome }) => `${code} ${outcome}`).sort()
const admissionsOf = (...guests) => guests.map(({ code }) => `${code} admitted`).sort()

test('a door pairs, scans, starts cold with no network, queues and sends', async ({ phone, fair }) => {
  await phone.pair(await fair.invite({ role: 'door' }))
  await phone.checkIn(ZOE)
  await poll(() => admitted(fair)).toEqual(admissionsOf(ZOE))
  await phone.unsent(0)

  await test.step('with no network, the app starts and knows the guests and who is in', async () => {
    phone.network.mode = 'down'
    await phone.restart()
    await phone.scanning()
    await phone.checkIn(OMAR)
    await phone.checkIn(ZOE, 'already_in')
    await phone.show()
    await phone.type(hook('manual-code'), `${INES.code}\n`)
    await phone.verdict('admitted', INES.name)
    await phone.unsent(3)
  })

  await test.step('the queue outlasts another start, and goes out by itself', async () => {
    await phone.restart()
    await phone.unsent(3)
    expect(await admitted(fair)).toEqual(admissionsOf(ZOE))
    phone.network.mode = 'up'
    await phone.unsent(0)
    expect(await admitted(fair)).toEqual([...admissionsOf(ZOE, OMAR, INES), `${ZOE.code} already_in`].sort())
  })
})

/** Lays a business card on a table before the camera. */
function showCard(phone) {
  const { data, width } = cardScene({ table: cluttered(wood, 2), turn: 9, pitch: 16, length: 680 }).frame
  return phone.evaluate(
    async (bytes, width) => {
      const pixels = Uint8ClampedArray.from(atob(bytes), letter => letter.charCodeAt(0))
      window.camera.picture = await createImageBitmap(new ImageData(pixels, width))
      window.camera.paint()
    },
    base64(data),
    width,
  )
}

test('a stand captures a badge, a note and a business card, and exports', async ({ phone, fair }) => {
  const stand = await fair.addStand('Kite Robotics')
  await phone.pair(await fair.invite({ role: 'exhibitor', exhibitorId: stand.id }))
  phone.network.mode = 'down'

  await test.step('a badge is named offline, and takes a typed note', async () => {
    await phone.show(ZOE.code)
    await phone.offer('booking', ZOE.name)
    await phone.show()
    await phone.tap(hook('scan-confirm'))
    await phone.type(hook('lead-note'), 'Call 0171 5550')
    await phone.tap(hook('lead-save'))
    await phone.scanning()
  })

  await test.step('a card is found, straightened and kept', async () => {
    await phone.press('Photograph a business card')
    await phone.sees(hook('card-capture'), 'Show the whole card')
    await showCard(phone)
    await phone.hasPicture('The straightened card', CARD_SHAPE)
    await phone.press('Use picture')
    await phone.hasPicture('Business card', CARD_SHAPE)
    await phone.type('[name=name]', 'Bo')
    await phone.tap(hook('lead-save'))
    await phone.sees(hook('scanner'))
  })

  await test.step('all of it is sent, and saved as files', async () => {
    phone.network.mode = 'up'
    await poll(() => fair.leads(stand)).toHaveLength(2)
    await phone.unsent(0)
    await phone.press('Leads')
    await phone.press('Export')
    expect(parse(await phone.download('CSV', '.csv'), { bom: true, columns: true })).toMatchObject([
      { name: ZOE.name, email: ZOE.email, notes: 'Call 0171 5550' },
      { name: 'Bo' },
    ])
    const pictures = Object.values(unzipSync(await phone.download('Card pictures', '.zip'))).map(imageMeta)
    expect(pictures).toMatchObject([{ type: 'jpg' }])
    expect(pictures[0].width / pictures[0].height).toBeCloseTo(CARD_SHAPE, 1)
  })
})

test("a guest fills in a stand's form and opens a broadcast", async ({ phone, fair }) => {
  const stand = await fair.addStand('Kite Robotics')
  await phone.pair(await fair.invite({ role: 'guest' }))

  await phone.show(phone.local(stand.url))
  await phone.offer('link')
  await phone.show()
  await phone.tap(hook('scan-confirm'))
  await phone.sees(hook('contact-form'), 'Kite Robotics')
  await phone.type('[name=name]', 'Vera')
  await phone.type('[name=email]', 'v@example.org')
  await phone.type('[name=message]', 'Prices?')
  await phone.press('Send')
  await phone.sees('main', 'were sent to Kite Robotics')
  expect(await fair.leads(stand)).toMatchObject([
    { name: 'Vera', email: 'v@example.org', source: 'form', notes: [{ text: 'Prices?' }] },
  ])

  phone.network.mode = 'down'
  await phone.press('Scan another code')
  await phone.scanning()
  await phone.show(`BLUETOOTH:UUID:184F;BN:${base64('Saal Süd')};AT:1;AD:C0FFEE010203;AS:0;BI:A1;BC:${base64('tulip7')};;`)
  await phone.offer('broadcast', 'Saal Süd')
  await phone.tap(hook('scan-confirm'))
  await phone.sees(hook('broadcast-code'), 'tulip7')
  await phone.sees('main', 'Saal Süd')
})

/**
 * Runs in the page: the app's next transaction on the outbox is kept busy with reads, so that it is still open when the
 * page is left. Resolves once it runs. A message on the storage channel makes the app start one.
 */
function holdNextTransaction() {
  const { transaction } = IDBDatabase.prototype
  return new Promise(resolve => {
    IDBDatabase.prototype.transaction = function (...args) {
      const opened = transaction.apply(this, args)
      if (!opened.objectStoreNames.contains('outbox')) return opened
      IDBDatabase.prototype.transaction = transaction
      const outbox = opened.objectStore('outbox')
      const read = () => outbox.count().addEventListener('success', () => (resolve(), read()))
      read()
      return opened
    }
    new BroadcastChannel('foyer-storage').postMessage(null)
  })
}

test('a page that is left in the middle of a storage transaction does not block the next', async ({ phone, fair }) => {
  await phone.pair(await fair.invite({ role: 'door' }))
  // With no server to answer for it, a verdict shows that the phone's own storage works.
  phone.network.mode = 'down'
  await phone.evaluate(holdNextTransaction)
  await phone.open('/scan?next')
  await phone.scanning()
  await phone.checkIn(ZOE)
  await phone.unsent(1)

  phone.network.mode = 'up'
  await phone.unsent(0)
  expect(await admitted(fair)).toEqual(admissionsOf(ZOE))
})
