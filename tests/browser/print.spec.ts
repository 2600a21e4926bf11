import { readFileSync } from 'node:fs'
import { INES, OMAR, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

test('an organiser sees what will print, and downloads badges, a sign and the poster', async ({ fair, pairedPhone }) => {
  await fair.importGuests([{ code: 'LAYLA', name: 'Layla ليل', company: '北京大学', ticketType: 'Press' }])
  await fair.addStand('Kite Robotics')
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  async function download(button) {
    const [file] = await Promise.all([page.waitForEvent('download'), desk.button(button).click()])
    return openPdf(readFileSync(await file.path()))
  }
  const preview = page.getByAltText('Preview of the badges')
  const previewIsWide = () => preview.evaluate(picture => picture.naturalWidth > picture.naturalHeight)

  await desk.open(`/organiser${fair.path}/print`)
  await desk.choose('Print on', 'A4: 10 cards of 90 × 54 mm')
  await expect(desk.find('print-problems').first()).toContainText(/Layla ليل\s*Foyer has no font for ل ي/)
  await expect(desk.find('print-preview')).toHaveCount(3)
  expect(await (await download('Download 4 badges')).codes()).toEqual([INES.code, 'LAYLA', OMAR.code, ZOE.code])
  await inspect(desk, 'print-laptop', 'Poster for guests')
  expect(await (await download('Download the poster')).codes(0, 40)).toEqual([expect.stringContaining('/pair#')])

  await page.setViewportSize(SMALL_PHONE.viewport)
  await desk.choose('Print on', 'Roll: 62 × 100 mm, Brother')
  await expect.poll(previewIsWide).toBe(true)
  await desk.button('Next page').click()
  await inspect(desk, 'print-phone', 'Page 2 of 4')
  await page.reload()
  await expect(page.getByRole('combobox', { name: 'Print on' })).toHaveText('Roll: 62 × 100 mm, Brother')

  await desk.goTo('Stands')
  await desk.button('Add a stand').click()
  await desk.page.getByLabel('Stand name').fill('Shalom ש')
  await desk.button('Add stand').click()
  await desk.button('Print sign').click()
  const [, stand] = (await fair.admin('GET', `${fair.path}/exhibitors`)).body.items
  await inspect(desk, 'print-stand', 'Foyer has no font for ש')
  expect(await (await download('Print anyway')).codes(0, 40)).toEqual([expect.stringContaining(`/stand/${stand.id}`)])
})
