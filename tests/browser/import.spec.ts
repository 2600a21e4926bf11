import iconv from 'iconv-lite'
import { workbook } from '../import/workbook'
import { INES, OMAR, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

test('an organiser mends a preview, imports, decides on missing guests, then pastes cells on a phone', async ({
  pairedPhone,
  fair,
}) => {
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  const upload = (name, buffer) => page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer })
  const preview = desk.find('import-preview')
  await page.goto(`${desk.network.url}/organiser${fair.path}/import`)

  await fair.admin('PATCH', `${fair.path}/guests/${(await fair.guests())[0].id}`, { company: 'Südlicht' })
  await upload('guests.pdf', Buffer.from('%PDF-1.7'))
  await inspect(desk, 'import-start', 'This is a PDF')

  const rows = [
    'Herbstmesse;;;',
    'Buchungscode;Name;Haus;Status',
    `${ZOE.code};Zoë Ek;Nordlicht;bezahlt`,
    '00417;Măria <i>;Pop SRL;offen',
    '00418;Bo;;egal',
  ]
  await upload('gäste.csv', iconv.encode(rows.join('\r\n'), 'windows-1250'))
  await expect(preview).toContainText('Read as Western')
  await desk.choose('Encoding', 'Central European (Windows-1250)')
  await expect(preview).toContainText('Măria <i>')
  await desk.choose('Haus', 'Company')
  await expect(preview).toContainText('Pop SRL')
  await expect(preview).toContainText(/Changes by hand that stay.*stays “Südlicht”/)
  await inspect(desk, 'import-preview', '1 to add, 1 to update, 0 unchanged, 1 to skip')
  expect(await fair.guests()).toHaveLength(3)

  await desk.button('Import 2 guests').click()
  await expect(desk.find('import-report')).toContainText(/1 added, 1 updated.*easy to guess.*Row 5: Its status "egal"/)
  await page.getByLabel(INES.name).check()
  await inspect(desk, 'import-report', 'Not in this list')
  await desk.button('Cancel 1 chosen').click()
  await desk.confirm('Doors will refuse')
  await expect(desk.find('import-missing')).toContainText('1 cancelled, 1 kept')
  expect(await fair.guests()).toMatchObject([
    { name: 'Zoë Ek', company: 'Südlicht' },
    { name: OMAR.name, status: 'valid' },
    { name: INES.name, status: 'cancelled' },
    { name: 'Măria <i>', company: 'Pop SRL', status: 'on_hold' },
  ])
  await desk.button("Add Foyer's own codes").click()
  await expect(desk.find('import-report')).toContainText('0 added, 1 updated')

  await desk.button('Import another list').click()
  await upload(
    'shop.xlsx',
    workbook({
      Orders: [
        ['Order code', 'Name'],
        ['K9', 'Ida Berg'],
      ],
      Staff: [['Name'], ['Kim Lee']],
    }),
  )
  await desk.button('Make new codes').click()
  await expect(preview).toContainText('Ida Berg')
  await desk.choose('Sheet', 'Staff')
  await expect(preview).toContainText('Kim Lee')

  await page.setViewportSize(SMALL_PHONE.viewport)
  await desk.button('Choose another list').click()
  await page.getByLabel('Pasted cells').fill('Ida Berg\tida@example.org\nKim Lee\tkim@example.org')
  await desk.button('Preview').click()
  await desk.button('Use the columns as set below').click()
  await inspect(desk, 'import-phone', '2 to add')
  await desk.button('Import 2 guests').click()
  await expect(desk.find('import-report')).toContainText('2 added')
  expect((await fair.guests()).at(-1)).toMatchObject({ name: 'Kim Lee', email: 'kim@example.org' })
})
