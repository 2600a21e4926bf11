import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { INES, OMAR, ZOE } from '../support/fair'
import { qrModules } from './support/camera'
import { modulesOf, pictureOf } from './support/pictures'
import { expect, test } from './support/test'

function deliver({ page }, type, { buffer }) {
  return page.evaluate(
    ([kind, bytes]) => {
      const data = new DataTransfer()
      data.items.add(new File([new Uint8Array(bytes)], 'code.png', { type: 'image/png' }))
      const init = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true }
      document.body.dispatchEvent(kind === 'drop' ? new DragEvent(kind, init) : new ClipboardEvent(kind, init))
    },
    [type, [...buffer]],
  )
}

test('with the camera refused, a picture that is chosen, dropped or pasted checks a guest in', async ({ newPhone, fair }) => {
  const door = await newPhone({ before: `window.camera.error = 'NotAllowedError'` })
  await door.pair(await fair.invite({ role: 'door' }))
  await door.readyForOffline()
  const badges = (...guests) =>
    pictureOf(
      door.page,
      'badge.png',
      guests.map(({ code }) => qrModules(code)),
    )

  await door.page.locator('input[type=file]').setInputFiles(await badges(ZOE))
  await door.verdict('admitted', ZOE.name)
  await deliver(door, 'drop', await badges(OMAR))
  await door.verdict('admitted', OMAR.name)
  await deliver(door, 'paste', await badges(ZOE, INES))
  await door.button(INES.code).click()
  await door.verdict('admitted', INES.name)
  await door.unsent(0)
  expect(await fair.scans()).toHaveLength(3)
})

test("a door's first minute", async ({ pairedPhone }) => {
  const door = await pairedPhone({ role: 'door' }, { secondDecoder: true })

  await test.step('a corrupt, huge or non-image file gets a clear message, and the scanner goes on', async () => {
    const good = await pictureOf(door.page, 'badge.png', [qrModules(ZOE.code)])
    const enormous = Buffer.from(good.buffer)
    enormous.writeUInt32BE(50_000, 16)
    enormous.writeUInt32BE(50_000, 20)
    for (const [buffer, message] of [
      [Buffer.from('code,name'), 'not a picture'],
      [Buffer.alloc(0), 'empty'],
      [good.buffer.subarray(0, 40), 'damaged'],
      [enormous, '50000 × 50000 pixels'],
    ]) {
      await door.page.locator('input[type=file]').setInputFiles({ ...good, buffer })
      await expect(door.find('photo-fault')).toContainText(message)
    }
    await door.page.evaluate(() => {
      const dataTransfer = new DataTransfer()
      dataTransfer.items.add(new File([new Uint8Array(41 * 2 ** 20)], 'film.png'))
      dispatchEvent(new DragEvent('drop', { dataTransfer }))
    })
    await expect(door.find('photo-fault')).toContainText('may have 40 MB')
    await door.checkIn(OMAR)
  })

  await test.step('the second decoder arrives in the background, once, and then loads offline', async () => {
    const fetches = () => door.network.requests.filter(({ url }) => url.includes('second-reader'))
    await expect.poll(() => door.page.evaluate(async () => (await (await caches.open('foyer-late')).keys()).length)).toBe(1)
    expect(fetches()).toHaveLength(1)

    door.network.mode = 'down'
    await door.reopen('/diagnostics')
    await door.button('Test the camera').click()
    await expect(door.find('camera-figures')).toContainText(/Second decoder\s*yes/)
  })
})

test('the diagnostics need no role, read many pictures of any format, and save the frames that failed', async ({ newPhone }) => {
  const phone = await newPhone()
  await phone.open('/diagnostics')
  const latin1 = Uint8Array.from('Müller-Groß', letter => letter.charCodeAt(0))
  await phone
    .find('photo-input')
    .setInputFiles([
      await pictureOf(phone.page, 'two.png', [qrModules('山田 太郎'), await modulesOf('<b>Matrix</b>', 'DataMatrix')]),
      await pictureOf(phone.page, 'latin.png', [qrModules([...latin1])]),
      { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('hello') },
    ])
  const resultFor = name => phone.page.locator(`[data-testid=photo-result][data-file="${name}"]`)
  await expect(resultFor('notes.txt')).toContainText('not a picture')
  expect((await resultFor('two.png').getByTestId('photo-code').allTextContents()).sort()).toEqual(['<b>Matrix</b>', '山田 太郎'])
  await expect(resultFor('latin.png').getByTestId('photo-code')).toHaveText('Müller-Groß')

  await phone.button('Test the camera').click()
  await expect(phone.find('camera-figures')).toContainText(/1280 × 720.*Cheap pass\s*\d+\.\d ms.*Failed frames kept\s*[1-9]/)
  const [download] = await Promise.all([phone.page.waitForEvent('download'), phone.button('Save the report').click()])
  const files = unzipSync(readFileSync(await download.path()))
  expect(Buffer.from(files['failed-frame-1.png']).readUInt32BE(16)).toBe(1280)
  expect(JSON.parse(strFromU8(files['report.json'])).abilities).toMatchObject({ WebAssembly: true })
  expect(strFromU8(files['report.json'])).not.toContain('Müller')
})
