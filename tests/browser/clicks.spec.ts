import { readFileSync } from 'node:fs'
import { newBookingCode } from '../../shared/codes/booking'
import { fairAt, guestList, scanOf } from '../support/fair'
import { openPdf } from '../support/pdf'
import { expect, LAPTOP, test } from './support/test'

const MAX_CLICKS = 30
const GUESTS = Array.from({ length: 60 }, (_, index) => ({ code: newBookingCode(), name: `Guest ${index}` }))
const STANDS = Array.from({ length: 120 }, (_, index) => `Works ${index};${1 + (index % 3)};A${index};team${index}@example.org`)

test(`two spreadsheets become a fair that is ready to open in at most ${MAX_CLICKS} clicks`, async ({ pairedPhone, server }) => {
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  // The browser counts, so that no helper of this test can click unseen.
  let clicks = 0
  await page.exposeFunction('countClick', () => clicks++)
  await page.evaluate(() => addEventListener('pointerdown', () => window.countClick(), true))

  const follow = name => page.getByRole('main').getByRole('link', { name, exact: true }).click()
  async function type(label, text) {
    await page.getByLabel(label, { exact: true }).click()
    await page.getByLabel(label, { exact: true }).fill(text)
  }
  async function chooseFile(button, name, text) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText(button, { exact: true }).click()])
    await chooser.setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })
    // For the pick in the system's dialog.
    clicks++
  }
  async function pagesFrom(button) {
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()])
    return (await openPdf(readFileSync(await download.path()))).pages
  }
  async function closePanel(button) {
    await page.getByRole('dialog').getByRole('button', { name: button }).click()
    await expect(page.getByRole('dialog')).toHaveCount(0)
  }

  await type('Event name', 'Makers')
  await desk.button('Create event').click()
  await follow('Import guests')
  await chooseFile('Choose a guest list', 'guests.csv', guestList(GUESTS))
  await desk.button('Import 60 guests').click()
  await follow('Print badges')
  expect(await pagesFrom(desk.find('print-badges'))).toBe(10)

  await desk.goTo('Stands')
  await page.getByRole('link', { name: 'Import stands' }).first().click()
  await chooseFile('Choose a list of stands', 'stands.csv', ['Aussteller;Halle;Stand;E-Mail', ...STANDS].join('\n'))
  await desk.button('Import 120 stands').click()
  await follow('Invite all stands')
  expect(await pagesFrom(desk.button('Print a page for each'))).toBe(120)
  await closePanel('Close')

  await desk.goTo('Gates')
  await desk.button('Add a gate').click()
  await type('Gate name', 'North gate')
  await closePanel('Save gate')
  await follow('Add an area')
  await type('Area name', 'Main stage')
  await type('Seats', '200')
  await closePanel('Save area')

  test.info().annotations.push({ type: 'clicks', description: String(clicks) })
  expect(clicks).toBeLessThanOrEqual(MAX_CLICKS)

  const fair = fairAt(server.url, /events\/([^/]+)/.exec(page.url())[1])
  const { gates, areas } = (await fair.admin('GET', fair.path)).body
  expect([gates.map(({ name }) => name), areas]).toMatchObject([
    ['Main entrance', 'North gate', 'Main stage'],
    [{ capacity: 200 }],
  ])
  expect((await fair.admin('GET', `${fair.path}/invites/table?role=exhibitor`)).body.total).toBe(120)
  const door = await fair.pair({ role: 'door' })
  const verdicts = await door.scan(...gates.map(({ id }, index) => scanOf(GUESTS[index].code, { gateId: id })))
  expect(verdicts.map(({ outcome }) => outcome)).toEqual(['admitted', 'admitted', 'admitted'])
})
