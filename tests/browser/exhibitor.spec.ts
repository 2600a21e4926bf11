import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { INES, OMAR, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, SMALL_PHONE, test as base } from './support/test'

const test = base.extend({
  stand: ({ fair }, use) => fair.addStand('Kite Robotics').then(use),
  join: ({ pairedPhone, stand }, use) =>
    use(name => pairedPhone({ role: 'exhibitor', exhibitorId: stand.id }, { name, ...SMALL_PHONE })),
})
const follow = ({ page }, name) => page.getByRole('link', { name, exact: true }).click()

test('a stand sets itself up, captures, sorts, deletes and exports alone, at 360 px', async ({ join, stand, fair }) => {
  const phone = await join('Kim')
  const { page } = phone

  await test.step('the stand edits its profile, and invites a colleague', async () => {
    await follow(phone, 'Stand')
    await follow(phone, 'Profile, tags and questions')
    await page.getByLabel('Tags').fill('Hot\nReseller')
    await phone.button('Add a question').click()
    await page.getByLabel('Question 1').fill('When will you buy?')
    await page.getByLabel('Answers').fill('This year\nLater')
    await inspect(phone, 'stand-profile', 'Ask it on the contact form')
    await phone.button('Save').click()
    await phone.button('Invite a colleague').click()
    await expect(phone.find('invite-code')).toBeVisible()
    await follow(phone, 'Scan')
  })

  await test.step('a badge waits for a tap, and opens the notes with the guest filled in', async () => {
    await phone.show(ZOE.code)
    await phone.offer('booking', ZOE.name)
    await phone.show(OMAR.code)
    await inspect(phone, 'badge-offer', ZOE.name)
    await phone.offer('booking', ZOE.name)
    expect(await fair.leads(stand)).toEqual([])
    await phone.show()
    const asked = await page.evaluate(() => window.camera.asked.length)
    await phone.find('scan-confirm').click()
    await expect(page).toHaveURL(`${phone.network.url}/exhibitor/${stand.id}/notes?guest_code=${ZOE.code}`)
    await phone.find('lead-note').fill('Wants "two" kites,\n<b>red</b>')
    for (const choice of ['4 of 5', 'Hot', 'This year']) await phone.button(choice).click()
    await page.getByLabel('Follow up on').fill('2027-03-15')
    await inspect(phone, 'notes', ZOE.email)
    await phone.find('lead-save').click()
    await phone.scanning()
    expect(await page.evaluate(() => window.camera.asked.length)).toBe(asked)
  })

  await test.step('a vCard fills in a new lead, whose draft survives a reload', async () => {
    await phone.show('BEGIN:VCARD\nVERSION:3.0\nFN:Ana Ruiz\nORG:Sol & Mar 100%\nEMAIL:ana+fair@example.org\nEND:VCARD')
    await phone.offer('contact', 'Ana Ruiz')
    await phone.find('scan-confirm').click()
    await phone.button('Reseller').click()
    await page.reload()
    await expect(page.getByLabel('Company')).toHaveValue('Sol & Mar 100%')
    await phone.find('lead-save').click()
    await expect
      .poll(() => fair.leads(stand))
      .toMatchObject([{ name: 'Ana Ruiz', email: 'ana+fair@example.org', tags: ['Reseller'] }, {}])
  })

  await test.step('offline, the list is added to, searched, filtered, sorted and deleted from', async () => {
    phone.network.mode = 'down'
    const titles = names => expect(phone.find('lead').getByRole('heading')).toHaveText(names)
    await follow(phone, 'Leads')
    await follow(phone, 'Add a lead by hand')
    await page.getByLabel('Name').fill('Bo Slip')
    await inspect(phone, 'new-lead', 'Photograph their card')
    await phone.find('lead-save').click()
    await phone.scanning()
    await follow(phone, 'Leads')
    await expect(phone.find('lead').first()).toContainText(/Bo Slip.*Kim.*Unsent/)
    await inspect(phone, 'leads', '<b>red</b>')
    await page.getByLabel('Sort by').selectOption('Best rated')
    await titles([ZOE.name, 'Bo Slip', 'Ana Ruiz'])
    await page.getByLabel('Search leads').fill('kites zoe')
    await titles([ZOE.name])
    await page.getByLabel('Search leads').fill('')
    await page.getByLabel('Show').selectOption('Unsent')
    await titles(['Bo Slip'])
    await phone.find('lead').click()
    await inspect(phone, 'lead', 'Entered by the stand')
    await phone.button('Delete lead').click()
    await phone.confirm()
    await titles([])
    await follow(phone, 'Stand')
    await expect(phone.find('by-colleague')).toHaveText(/Kim\s*2 of 2, 100%/)
    await expect(phone.find('figure-leads')).toHaveText('2')
    await inspect(phone, 'stand', 'Leads by hour')
  })

  phone.network.mode = 'up'
  await phone.unsent(0)
  await follow(phone, 'Leads')
  await follow(phone, 'Export')
  await inspect(phone, 'leads-export', 'Card pictures')
  const [download] = await Promise.all([page.waitForEvent('download'), phone.button('CSV').click()])
  expect(parse(readFileSync(await download.path()), { bom: true, columns: true })).toMatchObject([
    {
      name: ZOE.name,
      email: ZOE.email,
      company: ZOE.company,
      notes: 'Wants "two" kites,\n<b>red</b>',
      rating: '4',
      tags: 'Hot',
      'follow up': '2027-03-15',
      'question: When will you buy?': 'This year',
    },
    { name: 'Ana Ruiz' },
  ])
  // The browser's check for a new worker names the worker itself. No page names its address.
  const referers = new Set(
    phone.network.requests.flatMap(({ url, headers }) => (url === '/sw.js' ? [] : (headers.referer ?? []))),
  )
  expect([...referers]).toEqual([])
  expect(phone.network.requests.map(({ url }) => url).join()).not.toContain(ZOE.code)
})

test('offline, a badge opens its own guest and no other, and two colleagues both keep their words', async ({
  join,
  stand,
  fair,
}) => {
  const SHORT = { code: 'K7PQ', name: 'Sam Short', email: 'sam@example.org' }
  await fair.importGuests([SHORT])
  const [kim, ben] = [await join('Kim'), await join('Ben')]
  async function note(phone, code, sign, text) {
    await phone.type(code)
    await phone.offer('booking', sign)
    await phone.find('scan-confirm').click()
    await phone.find('lead-note').fill(text)
    await phone.find('lead-save').click()
    await expect(phone.page).toHaveURL(/\/scan$/)
  }

  kim.network.mode = ben.network.mode = 'down'
  await kim.reopen()
  await note(kim, ZOE.code, ZOE.name, 'Call on Monday')
  await note(ben, ZOE.code.toLowerCase(), ZOE.name, 'Send the catalogue')
  await note(ben, SHORT.code, 'the name follows', 'A code that is not sealed')
  await ben.unsent(4)

  for (const phone of [kim, ben]) {
    phone.network.mode = 'up'
    await phone.unsent(0)
  }
  expect(await fair.leads(stand)).toMatchObject([
    { name: SHORT.name, notes: [{ text: 'A code that is not sealed' }] },
    { name: ZOE.name, notes: [{ author: 'Kim' }, { author: 'Ben' }] },
  ])

  await test.step("scanning again opens the same lead with a colleague's words, offline", async () => {
    await kim.synced()
    kim.network.mode = 'down'
    await kim.open(`/exhibitor/${stand.id}/notes?guest_code=${ZOE.code}`)
    await expect(kim.page.getByLabel('Notes')).toContainText(/Call on Monday.*Send the catalogue\s*Ben/)
    await kim.open(`/exhibitor/${stand.id}/notes?guest_code=${SHORT.code}`)
    await expect(kim.page.locator('main')).toContainText(/Sam Short.*A code that is not sealed/)
  })

  await test.step('nothing that the phone received or stored tells of a guest whom the stand did not scan', async () => {
    const held = [await kim.stored(), ...kim.network.replies()].join()
    const unpacked = (held.match(/[\w+/]{16,}={0,2}/g) ?? []).map(run => Buffer.from(run, 'base64').toString())
    expect(kim.network.replies().join()).toContain('"seals":[["')
    expect(held).toContain(ZOE.email)
    for (const secret of [OMAR, INES].flatMap(Object.values)) expect(held + unpacked.join()).not.toContain(secret)
  })
})

test('an exhibitor with no stand is told so', async ({ pairedPhone }) => {
  const phone = await pairedPhone({ role: 'exhibitor' })
  await phone.show(ZOE.code)
  await phone.offer('booking', 'No exhibitor profile')
  await expect(phone.find('scan-confirm')).toHaveCount(0)
})
