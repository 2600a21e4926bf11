import { imageMeta } from 'image-meta'
import { cardScene, cluttered, wood } from '../support/cards'
import { ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

/** Puts a scene before the camera, and gives it back as a PNG. */
async function show({ page }, wish) {
  const { data, width, height } = cardScene({ table: cluttered(wood, 2), turn: 9, pitch: 16, ...wish }).frame
  const png = await page.evaluate(
    ([bytes, width, height]) => {
      const scene = Object.assign(document.createElement('canvas'), { width, height })
      scene.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(Uint8Array.fromBase64(bytes).buffer), width), 0, 0)
      window.camera.onTick = paper => paper.drawImage(scene, 0, 0)
      return scene.toDataURL()
    },
    [Buffer.from(data).toString('base64'), width, height],
  )
  return Buffer.from(png.split(',')[1], 'base64')
}

function keptCards({ page }) {
  return page.evaluate(async () => {
    const result = request => new Promise(resolve => (request.onsuccess = () => resolve(request.result)))
    const db = await result(indexedDB.open('foyer-card-drafts'))
    const cards = await result(db.transaction('cards').objectStore('cards').getAll())
    db.close()
    return cards.map(bytes => new Uint8Array(bytes).toBase64())
  })
}

test('offline, a card is captured, turned, corrected and kept, from the camera or from a photo', async ({
  pairedPhone,
  fair,
}) => {
  const stand = await fair.addStand('Kite Robotics')
  const phone = await pairedPhone({ role: 'exhibitor', exhibitorId: stand.id }, { name: 'Kim', ...SMALL_PHONE })
  const { page } = phone
  const card = page.getByAltText('The straightened card')
  const hasShape = shape => expect.poll(() => card.evaluate(img => img.naturalWidth / img.naturalHeight)).toBeCloseTo(shape, 1)
  phone.network.mode = 'down'
  await page.getByRole('link', { name: 'Photograph a business card' }).click()

  await expect(page.getByText('Show the whole card')).toBeVisible()
  expect(await page.evaluate(() => window.camera.asked.at(-1).width)).toEqual({ ideal: 1920 })
  await phone.button('Take picture').click()
  await expect(page.getByText('Drag each ring')).toBeVisible()
  await phone.button('Retake').click()

  await show(phone, { length: 300 })
  await inspect(phone, 'card-viewfinder', 'Move closer')
  await expect(phone.find('card-outline')).toBeVisible()
  const photo = await show(phone, { length: 680 })
  await hasShape(85 / 55)
  await inspect(phone, 'card-review', 'Can you read the card?')
  await phone.button('Rotate').click()
  await hasShape(55 / 85)

  await phone.button('Corners').click()
  await inspect(phone, 'card-corners', 'Drag each ring')
  const ring = phone.button('Top left corner')
  const before = await ring.boundingBox()
  await page.mouse.move(before.x + 30, before.y + 30)
  await page.mouse.down()
  await page.mouse.move(before.x + 10, before.y + 35, { steps: 3 })
  await page.mouse.up()
  expect((await ring.boundingBox()).x).toBeCloseTo(before.x - 20, 0)
  await ring.press('Shift+ArrowLeft')
  expect((await ring.boundingBox()).x).toBeLessThan(before.x - 25)
  await phone.button('Straighten').click()
  await phone.button('Use picture').click()
  await expect(page).toHaveURL(/new-lead$/)
  await expect
    .poll(() => page.evaluate(() => window.camera.tracks.map(({ readyState }) => readyState)))
    .toEqual(['ended', 'ended'])
  const [first] = await keptCards(phone)

  await page.addInitScript(() => (window.camera.error = 'NotAllowedError'))
  await page.setViewportSize(LAPTOP.viewport)
  await phone.open(`/exhibitor/${stand.id}/card`)
  const choose = buffer =>
    phone.find('card-capture').locator('[type=file]').setInputFiles({ name: 'card.png', mimeType: 'image/png', buffer })
  await expect(phone.find('camera-trouble')).toContainText('denied')
  await choose(Buffer.from('name,email'))
  await inspect(phone, 'card-refused', 'This file is not a picture')
  const vast = Buffer.from(photo.subarray(0, 100))
  vast.writeUInt32BE(200_000, 16)
  await choose(vast)
  await expect(page.getByText('This picture is too large')).toBeVisible()
  expect(await keptCards(phone)).toEqual([first])

  await choose(photo)
  await hasShape(85 / 55)
  await inspect(phone, 'card-review-laptop', 'Can you read the card?')
  await phone.button('Use picture').click()
  await expect(page).toHaveURL(/new-lead$/)
  const [second, ...others] = (await keptCards(phone)).map(text => Buffer.from(text, 'base64'))
  expect(others).toEqual([])
  const { type, width, height } = imageMeta(second)
  expect([type, width > height, second.length < 400_000]).toEqual(['jpg', true, true])
  expect(second.toString('latin1')).not.toMatch(/Exif|ICC_PROFILE/)

  await test.step('the picture outlasts a reload, and travels through the outbox without holding up a scan', async () => {
    await page.reload()
    await expect(page.getByAltText('Business card')).toBeVisible()
    await phone.find('lead-note').fill('Has only a card')
    await phone.find('lead-save').click()
    await phone.unsent(2)
    phone.network.rewrite = ({ url }) => url.includes('/pictures/')
    phone.network.mode = 'up'
    await expect
      .poll(() => phone.network.requests.some(({ url, mode }) => url.includes('/pictures/') && mode === 'up'))
      .toBe(true)
    await phone.type(ZOE.code)
    await phone.find('scan-confirm').click()
    await expect.poll(() => fair.leads(stand)).toMatchObject([{ name: ZOE.name }, { source: 'card' }])
    await phone.unsent(1)

    phone.network.rewrite = undefined
    await page.reload()
    await phone.unsent(0)
    const [, { pictureIds }] = await fair.leads(stand)
    const { headers } = await fair.admin('GET', `${fair.path}/exhibitors/${stand.id}/pictures/${pictureIds[0]}`)
    expect(headers.get('content-type')).toBe('image/jpeg')
    expect(await keptCards(phone)).toEqual([])
  })
})
