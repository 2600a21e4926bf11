import { LOGO, scanOf, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, PHONE, test } from './support/test'

const STAFF_WORDS = /pair|outbox|ready for offline/i

test('a fair gets its own face, is copied for next year, and is deleted from the server and its phones', async ({
  fair,
  pairedPhone,
  newPhone,
}) => {
  test.slow()
  await fair.admin('PATCH', fair.path, { name: 'Solar Days 2027', startsOn: '2027-03-15', endsOn: '2027-03-17' })
  const [stand, [zoe]] = [await fair.addStand('Kite Robotics'), await fair.guests()]
  const desk = await pairedPhone(
    { role: 'organiser' },
    { viewport: { width: 1440, height: 900 }, hasTouch: false, isMobile: false },
  )
  const guest = await newPhone()
  const { page } = desk
  const section = name => page.getByRole('region', { name })
  const showsLogo = phone =>
    expect
      .poll(() =>
        phone
          .find('fair-logo')
          .first()
          .evaluate(logo => logo.naturalWidth),
      )
      .toBeGreaterThan(0)

  await test.step('a logo with a script is refused, and a pale colour stays readable', async () => {
    await desk.open(`/organiser${fair.path}/settings`)
    const upload = svg =>
      page.locator('input[type=file]').setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(svg) })
    await upload(LOGO.replace('<circle', '<script>alert(1)</script><circle'))
    await expect(section('Logo and colour')).toContainText('holds a script')
    await upload(LOGO)
    await showsLogo(desk)
    await page.getByLabel('Colour', { exact: true }).fill('5eead4')
    await desk.button('Save').click()
    await expect(page.locator('meta[name=theme-color]')).toHaveAttribute('content', '#5eead4')
    await inspect(desk, 'brand-settings', 'Logo and colour')
    await page.getByLabel('Notice', { exact: true }).fill('Solar Days Ltd keeps your details for <b>30</b> days.')
    await desk.button('Save').click()
    await expect(desk.button('Save')).toHaveCount(0)
  })

  await test.step("a stand's form shows the fair and its privacy notice to anyone", async () => {
    await guest.page.goto(guest.local(stand.url))
    await showsLogo(guest)
    await expect(guest.page.getByRole('banner')).toContainText('Solar Days 2027')
    await guest.find('privacy-notice').scrollIntoViewIfNeeded()
    await inspect(guest, 'brand-form', 'for <b>30</b> days')
    await expect(guest.page.locator('#__nuxt')).not.toContainText(STAFF_WORDS)
  })

  await test.step("a guest reads of their ticket, in the fair's look, offline too", async () => {
    await guest.page.goto(guest.local((await fair.invite({ role: 'guest', guestId: zoe.id })).url))
    await inspect(guest, 'brand-invite', 'Open your ticket')
    await expect(guest.page.locator('#__nuxt')).not.toContainText(STAFF_WORDS)
    await guest.find('pair-confirm').click()
    await guest.readyForOffline()
    await expect.poll(guest.stored).toContain('data:image/png')
    guest.network.mode = 'down'
    await guest.reopen('/phone')
    await expect(guest.page.getByRole('heading', { name: 'Guest' })).toBeVisible()
    await expect(guest.page.locator('#__nuxt')).not.toContainText(STAFF_WORDS)
    await guest.page.getByRole('link', { name: 'Your ticket' }).click()
    await expect(guest.find('fair-logo')).toHaveAttribute('src', /^data:/)
    await inspect(guest, 'brand-ticket', ZOE.name)
  })

  await test.step('the copy is a year later, on the same weekdays', async () => {
    await desk.button('Copy this event').click()
    await inspect(desk, 'brand-copy', 'Make the copy')
    await desk.button('Make the copy').click()
    await expect(desk.find('event-switcher')).toContainText('Solar Days 2028')
    expect((await fair.admin('GET', '/events')).body.items[0]).toMatchObject({ startsOn: '2028-03-13', endsOn: '2028-03-15' })
  })

  await test.step('deleting warns first, and then leaves nothing on any phone', async () => {
    await (await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })).scan(scanOf(ZOE.code))
    await (await fair.pair({ role: 'door' }, 'North door')).call('GET', `${fair.path}/sync?unsent=7`)
    await desk.open(`/organiser${fair.path}/settings`)
    await page.getByLabel('Delete it on').fill('2099-01-01')
    await desk.button('Set the date').click()
    await desk.confirm('on 1 Jan 2099?')
    await desk.button('Remove the date').click()
    await inspect(desk, 'brand-settings-end', 'Delete now')
    await desk.button('Delete now').click()
    await expect(desk.find('deletion-warning')).toHaveText([/7 scans.*North door/, /1 lead.*Kite Robotics/])
    await expect(desk.find('confirm-action')).toBeDisabled()
    await page.getByLabel("Type the event's name").fill('solar days 2027')
    await page.setViewportSize(PHONE.viewport)
    await inspect(desk, 'brand-delete', 'Earlier backups still hold')
    await desk.confirm('Delete Solar Days 2027?')
    await expect(page).toHaveURL(/\/organiser$/)

    guest.network.mode = 'up'
    await guest.reopen('/me')
    await expect(guest.page.getByText('The organiser has deleted this event')).toBeVisible()
    for (const phone of [guest, desk]) await expect.poll(phone.stored).not.toMatch(new RegExp(`${ZOE.code}|Lindgren|Days 2027`))
  })
})
