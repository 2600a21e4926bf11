import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { OMAR, ZOE } from '../support/fair'
import { expect, test as base } from './support/test'

const test = base.extend({
  stand: ({ fair }, use) => fair.addStand('Kite Robotics').then(use),
  phone: ({ pairedPhone, stand }, use) =>
    pairedPhone({ role: 'exhibitor', exhibitorId: stand.id }, { name: 'Kim', viewport: { width: 360, height: 740 } }).then(use),
})

test('a badge waits for a tap, opens the notes with the guest filled in, and ends in the list and the export', async ({
  phone,
  stand,
  fair,
}) => {
  await phone.show(ZOE.code)
  await phone.offer('booking', ZOE.name)
  await phone.show(OMAR.code)
  await phone.page.waitForTimeout(1000)
  await phone.offer('booking', ZOE.name)
  expect(await fair.leads(stand)).toEqual([])

  await phone.show()
  await phone.find('scan-confirm').click()
  await expect(phone.page).toHaveURL(`${phone.network.url}/exhibitor/${stand.id}/notes?guest_code=${ZOE.code}`)
  await expect(phone.page.getByText(ZOE.email)).toBeVisible()
  await phone.find('lead-note').fill('Wants "two" kites,\n<b>red</b>')
  await phone.find('lead-save').click()
  await phone.scanning()
  expect(await phone.page.evaluate(() => window.camera.asked.length)).toBe(1)

  await phone.page.getByRole('link', { name: 'Leads' }).click()
  await expect(phone.find('lead')).toContainText('<b>red</b>')
  const [download] = await Promise.all([phone.page.waitForEvent('download'), phone.button('Export').click()])
  expect(parse(readFileSync(await download.path()), { bom: true, columns: true })).toMatchObject([
    { name: ZOE.name, email: ZOE.email, company: ZOE.company, notes: 'Wants "two" kites,\n<b>red</b>' },
  ])
  expect(phone.network.requests.filter(({ url, headers }) => headers.referer || url.includes(ZOE.code))).toEqual([])
})

test('offline, a lead and its note are kept under the code and resolve when the network returns', async ({
  phone,
  stand,
  fair,
}) => {
  phone.network.mode = 'down'
  await phone.reopen()
  await phone.show(ZOE.code)
  await phone.find('scan-confirm').click()
  await phone.find('lead-note').fill('Call on Monday')
  await phone.find('lead-save').click()
  await phone.unsent(2)
  phone.network.mode = 'up'
  await phone.unsent(0)
  expect(await fair.leads(stand)).toMatchObject([{ name: ZOE.name, notes: [{ text: 'Call on Monday', author: 'Kim' }] }])
})

test('a vCard fills in a new lead', async ({ phone, stand, fair }) => {
  await phone.show('BEGIN:VCARD\nVERSION:3.0\nFN:Ana Ruiz\nORG:Sol & Mar 100%\nEMAIL:ana+fair@example.org\nEND:VCARD')
  await phone.offer('contact', 'Ana Ruiz')
  await phone.find('scan-confirm').click()
  await expect(phone.page.getByLabel('Company')).toHaveValue('Sol & Mar 100%')
  await phone.page.reload()
  await phone.find('lead-save').click()
  await expect
    .poll(() => fair.leads(stand))
    .toMatchObject([{ name: 'Ana Ruiz', email: 'ana+fair@example.org', company: 'Sol & Mar 100%' }])
})

test('an exhibitor with no stand is told so', async ({ pairedPhone }) => {
  const phone = await pairedPhone({ role: 'exhibitor' })
  await phone.show(ZOE.code)
  await phone.offer('booking', 'No exhibitor profile')
  await expect(phone.find('scan-confirm')).toHaveCount(0)
})
