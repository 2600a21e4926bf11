import { INES, OMAR, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, PHONE, test } from './support/test'

test('a help desk serves its queue by keyboard, and the organiser reads what it did', async ({ fair, newPhone }) => {
  const desk = await newPhone(LAPTOP)
  await desk.pair(await fair.invite({ role: 'help_desk', forbidsOverride: true }), 'Foyer laptop')
  await desk.readyForOffline()
  const { page } = desk
  // At a person's pace: a burst of keys is a hand scanner's.
  const type = text => page.keyboard.type(text, { delay: 60 })
  const press = key => page.keyboard.press(key, { delay: 120 })
  const listed = async name => (await fair.guests()).filter(guest => guest.name === name)
  await expect(desk.find('guest-search')).toBeFocused()
  await inspect(desk, 'help-desk', 'Who is next?')

  await test.step('a walk-in goes from the first key to checked in and printed on one screen', async () => {
    await desk.find('guest-search').focus()
    await type('ida berg')
    await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Ida Berg')
    await press('Enter')
    await expect(page.getByLabel('Company', { exact: true })).toBeFocused()
    await type('Fjord')
    const badge = page.waitForEvent('download')
    await press('Enter')
    await desk.verdict('admitted', 'Ida Berg')
    expect((await badge).suggestedFilename()).toMatch(/Ida-Berg.*\.pdf$/)
    await expect(desk.find('guest-search')).toBeFocused()
    await expect.poll(() => listed('Ida Berg')).toMatchObject([{ company: 'Fjord', inside: true }])
  })

  await test.step('a misspelt name is hinted at as a double, and that guest is corrected', async () => {
    await type('omar faruk')
    await expect(desk.find('doubles')).toContainText(OMAR.name)
    await inspect(desk, 'help-desk-double', 'Is this the same person?')
    await desk.find('doubles').getByRole('button').click()
    await desk.button('Edit').click()
    await page.getByLabel('Name', { exact: true }).fill('Omar Faruk')
    await desk.button('Save').click()
    await expect(desk.find('desk-guest').getByRole('heading')).toHaveText('Omar Faruk')
  })

  await test.step('a replaced badge is revoked, and this desk cannot admit it anyway', async () => {
    await desk.button('Replace badge').click()
    const badge = page.waitForEvent('download')
    await desk.confirm('Omar Faruk')
    await badge
    await desk.find('guest-search').fill(OMAR.code)
    await desk.find('guest-search').press('Enter')
    await desk.verdict('revoked')
    await expect(desk.find('scan-override')).toHaveCount(0)
  })

  await test.step('an email finds its guest', async () => {
    await desk.find('guest-search').fill(INES.email)
    await expect(desk.find('match')).toContainText([INES.name])
  })

  await test.step('without a network it starts, finds and checks in, and keeps a walk-in until it can be added', async () => {
    await page.setViewportSize(PHONE.viewport)
    desk.network.mode = 'down'
    await page.reload()
    await desk.find('guest-search').fill('lindgren')
    await desk.find('guest-search').press('Enter')
    await expect(desk.find('check-in')).toBeFocused()
    await press('Enter')
    await desk.verdict('admitted', ZOE.name)
    await desk.unsent(1)
    await desk.find('guest-search').fill('Late Comer')
    await desk.button('Only add').click()
    await inspect(desk, 'help-desk-offline', 'Adding a guest needs the network')
    await desk.reconnect()
    await desk.button('Only add').click()
    await expect(desk.find('desk-guest')).toContainText('Late Comer')
    expect([await listed('Late Comer'), await listed(ZOE.name)]).toMatchObject([[{ inside: false }], [{ inside: true }]])
  })

  await test.step('the audit log names the desk and its change', async () => {
    await page.setViewportSize(LAPTOP.viewport)
    await desk.pair(await fair.invite({ role: 'organiser', eventOnly: true }))
    await desk.open(`/organiser/events/${fair.id}/audit`)
    await inspect(desk, 'audit', 'Replaced a badge')
    await page.getByRole('searchbox').fill('farouk')
    await expect(desk.find('row-count')).toHaveText('1 entry')
    await expect(desk.row('Changed a guest')).toContainText('Foyer laptop')
    await desk.row('Name: Omar Farouk → Omar Faruk').click()
    await desk.button('All about Omar Faruk').click()
    await expect(desk.row('Omar Faruk')).toContainText(['Printed a badge', 'Replaced a badge', 'Changed a guest'])
  })
})
