import { scanOf, sequential } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

test('a stand captures any code on the list, and waits for the organiser past its limit', async ({
  fair,
  pairedPhone,
  newPhone,
}) => {
  const SEALED = [
    { code: 'urn:uuid:6e8bc430-9c3a-41d9-9669-0800200c9a66', name: 'Uma Rao' },
    { code: 'MECARD:N:7H3PQ8XC5TW9ZDN2KRM4YH6FB9;;', name: 'Mel Card' },
  ]
  const guests = sequential(301)
  await fair.importGuests([...guests, ...SEALED, { code: 'FAIR27:17', name: 'Fay Short' }, { code: 'tel:17', name: 'Tel Short' }])
  const stand = await fair.addStand('Kite Robotics')
  const team = await fair.invite({ role: 'exhibitor', exhibitorId: stand.id, team: true })
  const phone = await newPhone(SMALL_PHONE)
  await phone.pair(team, 'Kim')
  await phone.readyForOffline()
  await phone.scanning()
  const { page } = phone
  const type = async code => {
    await phone.find('manual-code').fill(code)
    await phone.find('manual-code').press('Enter')
  }
  const save = async () => {
    await phone.find('scan-confirm').click()
    await phone.find('lead-save').click()
    await phone.scanning()
  }

  await test.step('a code that looks like something else is a badge, offline too', async () => {
    await type('tel:17')
    await phone.offer('booking', 'Tel Short')
    await phone.context.setOffline(true)
    for (const { code, name } of SEALED) {
      await type(code)
      await phone.offer('booking', name)
    }
    await type('WIFI:S:Fair;;')
    await phone.offer('text', 'WIFI')
    await type('FAIR27:17')
    await phone.offer('booking', 'the name follows')
    await save()
    await phone.context.setOffline(false)
    await expect.poll(() => fair.leads(stand)).toMatchObject([{ name: 'Fay Short' }])
  })

  await test.step('past the limit the lead is kept, and the screen says why it has no name', async () => {
    const colleague = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
    await colleague.scan(...guests.slice(0, 298).map(({ code }) => scanOf(code)))
    await type('1301')
    await phone.offer('booking', 'Details held back')
    await inspect(phone, 'held-back-offer', 'Details held back')
    await save()
    await page.getByRole('link', { name: 'Leads', exact: true }).click()
    await inspect(phone, 'held-back-leads', 'The details of 1 lead are held back')
  })

  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  await test.step('the desk is told on every page, and allows it', async () => {
    await desk.page.goto(`${desk.network.url}/organiser${fair.path}/settings`)
    await inspect(desk, 'held-back-banner', 'held back from 1 stand')
    await desk.button('Review').click()
    await inspect(desk, 'held-back-desk', '1 held back and 300 learnt today')
    await desk.button('Allow 1 lead').click()
    await desk.confirm('learn the details of 1 more guest')
    await expect(phone.find('lead').filter({ hasText: 'Guest 1301' })).toBeVisible()
    await expect(phone.find('held-back')).toBeHidden()
  })

  await test.step('revoking a phone warns that its team invite is still open', async () => {
    await desk.page.getByRole('link', { name: 'Devices', exact: true }).click()
    await desk.row('Kim').click()
    await desk.button('Revoke').click()
    await desk.confirm('still open, so it can pair again')
    await desk.button('Revoke its invite too').click()
    await desk.confirm()
    expect((await fair.admin('GET', `${fair.path}/invites`)).body.items).toEqual([])
  })
})
