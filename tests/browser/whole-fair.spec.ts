import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { openPdf } from '../support/pdf'
import { startServer } from '../support/server'
import { showPictureToCamera } from './support/camera'
import { expect, LAPTOP, test } from './support/test'

const NAMES = ['Ελένη Παππά', '山田太郎', 'Zoë <i>', ...Array.from({ length: 11 }, (_, index) => `Guest ${index} of fourteen`)]

test('from an empty installation through import, print and the camera, every count says 7 of 14', async ({ newPhone }) => {
  const server = await startServer()
  try {
    const desk = await newPhone({ url: server.url, ...LAPTOP })
    async function download(button) {
      const [file] = await Promise.all([desk.page.waitForEvent('download'), desk.button(button).click()])
      return readFileSync(await file.path())
    }
    await desk.pair({ url: /\S+\/pair#\S+/.exec(server.output())[0] })
    await desk.page.getByLabel('Event name').fill('Autumn fair')
    await desk.button('Create event').click()
    await expect(desk.find('setup')).toContainText('Bring in your guests')

    await desk.page.getByRole('link', { name: 'Import guests' }).click()
    const buffer = Buffer.from(['Name;Firma', ...NAMES.map(name => `${name};Nordlicht`)].join('\r\n'))
    await desk.page.locator('input[type=file]').setInputFiles({ name: 'guests.csv', mimeType: 'text/csv', buffer })
    await desk.button('Import 14 guests').click()
    await expect(desk.find('import-report')).toContainText('14 added')

    await desk.goTo('Print')
    await desk.choose('Print on', 'A6: one card a page')
    const badges = await openPdf(await download('Download 14 badges'))
    expect(badges.pages).toBe(14)

    await desk.goTo('Devices')
    await desk.button('Invite a device').click()
    await desk.button('Make an invite').click()
    const door = await newPhone({ url: server.url })
    await door.pair({ url: `${door.network.url}/pair#${await desk.find('invite-code').innerText()}` }, 'Dana')
    await desk.page.keyboard.press('Escape')
    await door.readyForOffline()
    await desk.goTo('Overview')

    const admitted = []
    for (let page = 7; page < 14; page++) {
      admitted.push(NAMES.find(name => badges.text(page).includes(name)))
      await showPictureToCamera(door.page, await badges.png(page, 70))
      await door.verdict('admitted', admitted.at(-1))
    }
    await expect(desk.find('figure-checkedIn')).toHaveText('7')
    await expect(desk.find('figure-inside')).toHaveText('7')
    await expect(desk.find('figure-guests')).toHaveText('14')
    await expect(desk.find('logged-scan').first()).toContainText(admitted.at(-1))
    await door.page.getByRole('link', { name: 'Recent' }).click()
    await expect(door.find('recent-scan')).toHaveCount(7)

    await desk.goTo('Guests')
    await desk.page.getByRole('link', { name: 'Export', exact: true }).click()
    const table = async button => parse(await download(button), { bom: true, columns: true })
    const guests = await table('Guests as CSV')
    expect(guests).toHaveLength(14)
    expect(new Set(guests.filter(row => row['checked in'] === 'yes').map(({ name }) => name))).toEqual(new Set(admitted))
    expect(await table('Scan log as CSV')).toMatchObject(admitted.map(name => ({ name, device: 'Dana', verdict: 'admitted' })))

    await desk.goTo('Devices')
    await desk.row('Dana').click()
    await desk.button('Revoke').click()
    await desk.confirm()
    await expect(door.page.getByRole('alert')).toContainText('This device was revoked')
  } finally {
    await server.stop()
  }
})
