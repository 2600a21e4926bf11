import { devices } from '@playwright/test'
import { ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

test('opening an invite spends nothing; the tap does, once, and the same phone may retry after a lost reply', async ({
  newPhone,
  fair,
}) => {
  const invite = await fair.invite({ role: 'door' })
  const doors = async () => (await fair.devices()).filter(({ role }) => role === 'door')
  const [phone, other] = [await newPhone(), await newPhone()]
  for (const each of [other, phone]) {
    await each.page.goto(each.local(invite.url))
    await expect(each.page.getByText('Invite to Spring fair')).toBeVisible()
  }
  expect(await doors()).toEqual([])

  phone.network.mode = 'lose-replies'
  await phone.find('pair-confirm').click()
  await expect(phone.page.getByRole('alert')).toContainText('does not answer')
  await other.find('pair-confirm').click()
  await expect(other.page.getByRole('alert')).toContainText('already been used')

  phone.network.mode = 'up'
  await phone.page.reload()
  await phone.find('pair-confirm').click()
  await phone.scanning()
  expect(await doors()).toHaveLength(1)
})

test('without a role the scanner reads only invites, and a badge signs nobody in', async ({ newPhone, fair }) => {
  const phone = await newPhone()
  await phone.open('/')
  await phone.page.getByRole('link', { name: 'Scan an invite' }).click()
  await phone.show(ZOE.code)
  await phone.offer('booking', 'This is not an invite')
  await phone.show(phone.local((await fair.invite({ role: 'door' })).url))
  await phone.find('scan-again').click()
  await phone.offer('invite', 'Door')
  await phone.find('scan-confirm').click()
  await expect(phone.page.getByRole('banner')).toContainText(/Spring fair\s*· Main entrance/)
  await phone.checkIn(ZOE)
})

test("Safari on an iPhone says to install first, and the invite's code can be typed", async ({ newPhone, fair }) => {
  const invite = await fair.invite({ role: 'door' })
  const phone = await newPhone({ userAgent: devices['iPhone 15'].userAgent })
  await phone.page.goto(phone.local(invite.url))
  await expect(phone.find('install-help')).toContainText('Add to Home Screen')
  await expect(phone.find('install-help')).toContainText(invite.code)

  await phone.reopen('/pair')
  await phone.page.getByLabel('Or type its code').fill(invite.code.toLowerCase().replaceAll('-', ' '))
  await phone.find('pair-confirm').click()
  await phone.scanning()
})

test("an iPhone's home-screen app does not say to install first, whatever its display mode", async ({ newPhone }) => {
  const phone = await newPhone({ userAgent: devices['iPhone 15'].userAgent, before: () => (navigator.standalone = true) })
  await phone.open('/pair')
  await expect(phone.find('pair-confirm')).toBeVisible()
  await expect(phone.find('install-help')).toHaveCount(0)
})

for (const [screen, options] of Object.entries({
  'a short iPhone': { userAgent: devices['iPhone 15'].userAgent, viewport: { width: 360, height: 560 } },
  'a laptop': LAPTOP,
}))
  test(`on ${screen} the button stays put while the invite's summary loads`, async ({ newPhone, fair }) => {
    const phone = await newPhone(options)
    const { promise: mayAnswer, resolve: answer } = Promise.withResolvers()
    await phone.page.route('**/invites/preview', route => mayAnswer.then(() => route.continue()))
    await phone.page.goto(phone.local((await fair.invite({ role: 'door' })).url))
    await expect(phone.page.getByText('Checking…')).toBeAttached()
    const before = await phone.find('pair-confirm').boundingBox()
    answer()
    await expect(phone.page.getByText('Invite to Spring fair')).toBeAttached()
    expect(await phone.find('pair-confirm').boundingBox()).toEqual(before)
    await expect(phone.find('pair-confirm')).toBeInViewport({ ratio: 1 })
    await inspect(phone, `pair-${options.viewport.width}`, 'Welcome')
  })

test('a browser without import maps is told to update', async ({ newPhone }) => {
  const phone = await newPhone({ before: () => (HTMLScriptElement.supports = type => type !== 'importmap') })
  await phone.open('/pair')
  await expect(phone.page.getByRole('alert')).toContainText('too old for Foyer. Update it')
})
