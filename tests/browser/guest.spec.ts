import { readFileSync } from 'node:fs'
import { ZOE } from '../support/fair'
import { expect, test as base } from './support/test'

const test = base.extend({ guest: ({ pairedPhone }, use) => pairedPhone({ role: 'guest' }).then(use) })

async function sendForm(phone) {
  await phone.page.getByLabel('Name').fill('Vera Visitor')
  await phone.page.getByLabel('Email').fill('vera@example.org')
  await phone.page.getByLabel('Message').fill('Please send prices')
  await phone.button('Send').click()
  await expect(phone.page.getByText('were sent to Kite Robotics')).toBeVisible()
}

test("a stand's code opens its contact form inside the app, after a tap", async ({ guest, fair }) => {
  const stand = await fair.addStand('Kite Robotics')
  await guest.page.evaluate(() => (window.isFirstLoad = true))
  await guest.show(guest.local(stand.url).toUpperCase())
  await guest.offer('link')
  await expect(guest.page).toHaveURL(/\/scan$/)
  await guest.find('scan-confirm').click()
  await sendForm(guest)
  expect(await guest.page.evaluate(() => window.isFirstLoad)).toBe(true)
  expect(await fair.leads(stand)).toMatchObject([
    { name: 'Vera Visitor', source: 'form', notes: [{ text: 'Please send prices' }] },
  ])
})

test("the contact form works from a phone's own camera app, unpaired", async ({ newPhone, fair }) => {
  const stand = await fair.addStand('Kite Robotics')
  const phone = await newPhone()
  await phone.page.goto(phone.local(stand.url))
  await sendForm(phone)
  expect(await fair.leads(stand)).toHaveLength(1)
})

test('a badge is explained, a contact is saved, and other schemes are copied but never opened', async ({ guest, fair }) => {
  await guest.show(ZOE.code)
  await guest.offer('booking', 'This is a badge')
  expect(await fair.scans()).toEqual([])

  await guest.show('MECARD:N:Ruiz,Ana;TEL:+3412345;;')
  await guest.find('scan-again').click()
  await guest.offer('contact', 'Ana Ruiz')
  const [download] = await Promise.all([guest.page.waitForEvent('download'), guest.find('scan-confirm').click()])
  expect(readFileSync(await download.path(), 'utf8')).toContain('FN:Ana Ruiz\r\n')

  await guest.context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await guest.type('javascript:alert(1)')
  await guest.offer('text', 'javascript:alert(1)')
  await guest.find('scan-confirm').click()
  await expect.poll(() => guest.page.evaluate(() => navigator.clipboard.readText())).toBe('javascript:alert(1)')
})

test('a forged link never leads out unseen', async ({ guest }) => {
  await guest.page.evaluate(() => (window.open = (...args) => (window.opened = args)))
  await guest.type(`${guest.network.url}@evil.example/pair`)
  await guest.offer('external')
  await expect(guest.find('scan-result').getByRole('heading')).toHaveText('evil.example')
  await guest.find('scan-confirm').click()
  expect(await guest.page.evaluate(() => window.opened.slice(1))).toEqual(['_blank', 'noopener,noreferrer'])

  await guest.type(`${guest.network.url}//evil.example`)
  await guest.offer('link')
  await guest.find('scan-confirm').click()
  await expect(guest.page.getByText('There is no such page')).toBeVisible()
  expect(new URL(guest.page.url()).origin).toBe(guest.network.url)
  await guest.page.getByRole('link', { name: 'Scan' }).click()
  await guest.scanning()
})

test("a guest is kept off the organiser's and the exhibitors' screens", async ({ guest, fair }) => {
  for (const path of ['/organiser/demo', `/exhibitor/${(await fair.addStand('Kite Robotics')).id}/leads`]) {
    await guest.open(path)
    await expect(guest.page).toHaveURL(/\/scan$/)
  }
})
