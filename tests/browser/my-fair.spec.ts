import { scanOf, ZOE } from '../support/fair'
import { readBarcodes } from '../support/reader'
import { inspect } from './support/inspect'
import { expect, SMALL_PHONE, test } from './support/test'

test('offline, a guest shows their badge, sends a filled-in form, keeps a private note and withdraws', async ({
  fair,
  pairedPhone,
}) => {
  const stand = await fair.addStand('Kite Robotics')
  const question = { text: 'When will you buy?', options: ['This year', 'Later'], onForm: true }
  await fair.admin('PUT', `${fair.path}/exhibitors/${stand.id}`, {
    name: stand.name,
    about: 'Kites that fly home.',
    questions: [question],
  })
  const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
  await exhibitor.scan(scanOf(ZOE.code))
  const zoe = await pairedPhone({ role: 'guest', guestId: (await fair.guests())[0].id }, SMALL_PHONE)
  const { page } = zoe
  zoe.network.mode = 'down'

  await zoe.show(zoe.local(stand.url))
  await zoe.find('scan-confirm').click()
  await expect(page.getByLabel('Email')).toHaveValue(ZOE.email)
  await zoe.button('This year').click()
  await inspect(zoe, 'contact-form', 'Kites that fly home.')
  await zoe.button('Send').click()
  await expect(page.getByText('saved on this phone')).toBeVisible()

  await page.getByRole('link', { name: 'Your ticket' }).click()
  await page.getByLabel('My note on Kite Robotics').fill('Too dear')
  await page.reload()
  await expect(page.getByLabel('My note on Kite Robotics')).toHaveValue('Too dear')
  await inspect(zoe, 'my-fair', 'Badge shown')
  await zoe.button('Show your ticket').click()
  await inspect(zoe, 'my-badge', 'Close')
  expect(await readBarcodes(await page.screenshot())).toMatchObject([{ text: ZOE.code }])
  await zoe.button('Close').click()

  zoe.network.mode = 'up'
  await zoe.unsent(0)
  expect(await fair.leads(stand)).toMatchObject([{ name: ZOE.name, answers: [{ answer: 'This year' }] }])

  zoe.network.mode = 'down'
  await zoe.button('Withdraw').click()
  await expect(page.getByText('takes effect when this phone has a network')).toBeVisible()
  await zoe.button('Stop sharing').click()
  await expect(zoe.find('sharing')).toContainText('shares nothing')
  zoe.network.mode = 'up'
  await zoe.unsent(0)
  expect(await fair.leads(stand)).toMatchObject([{ outcome: 'not_shared', name: '', answers: [] }])
  expect(await fair.guests()).toMatchObject([{ shares: false }, {}, {}])
  expect(zoe.network.requests.map(({ body }) => body).join()).not.toContain('Too dear')
})
