import { readFileSync } from 'node:fs'
import { createFair, INES, numbered, OMAR, scanOf, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

test('an organiser works through the guests and the scans, in bulk and by keyboard', async ({ pairedPhone, fair, server }) => {
  await fair.importGuests(numbered(40).map(guest => ({ ...guest, ticketType: 'Day' })))
  const other = await createFair(server.url, { name: 'Other fair', guests: [{ code: 'ELSEWHERE', name: 'Else' }] })
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  const rows = page.locator('tbody tr')
  const door = await fair.pair({ role: 'door' }, 'Dana')
  await door.scan(scanOf('T7'), scanOf('JUNK'))
  async function bulk(name) {
    await desk.button('Actions').click()
    await page.getByRole('menuitem', { name }).click()
  }

  await test.step('sorting, filter and page are in the address', async () => {
    await desk.open(`/organiser${fair.path}/guests`)
    await expect(desk.find('row-count')).toHaveText('43 guests')
    await expect(rows).toHaveCount(25)
    await desk.choose('Ticket type', 'Day')
    await page.getByRole('columnheader', { name: 'Name' }).getByRole('button').click()
    await expect(rows.first()).toContainText('G39')
    await desk.button('Next').click()
    await expect(rows).toHaveCount(15)
    await page.reload()
    await expect(rows.first()).toContainText('G14')
    await expect(desk.find('row-count')).toHaveText('40 of 43 guests')
  })

  await test.step('a bulk action says how many it touches, and names who failed', async () => {
    await page.getByLabel('Select this page').check()
    await desk.button('Select all 40').click()
    await expect(desk.find('selection')).toContainText('40 selected')
    await desk.find('selection').getByRole('button', { name: 'Check in' }).click()
    await desk.confirm('Check in 40 guests?')
    await expect(desk.find('bulk-failures')).toContainText(/1 of 40 could not be done.*G7: Already in/)
    await inspect(desk, 'guests-selected', '1 selected')
    expect((await fair.attendance()).checkedIn).toBe(40)
    await bulk('Change ticket type')
    await page.getByRole('dialog').getByLabel('Ticket type').fill('Press')
    await desk.confirm('of 1 guest?')
    await expect(desk.find('row-count')).toHaveText('39 of 43 guests')
  })

  await test.step('keys search, move, select and open, and another search selects nobody', async () => {
    await desk.button('Clear filters').click()
    await page.keyboard.press('/')
    await page.keyboard.type('example')
    await expect(rows).toHaveText([/Zoë/, /Omar/, /Inès/])
    for (const key of ['ArrowDown', 'ArrowDown', 'x']) await page.keyboard.press(key)
    await expect(page.getByLabel(`Select ${OMAR.name}`)).toBeChecked()
    await page.keyboard.press('Enter')
    await expect(page.getByRole('dialog', { name: OMAR.name })).toBeVisible()
    await page.keyboard.press('Escape')
    await expect(desk.row(OMAR.name)).toBeFocused()
    await desk.button('Print badges').click()
    const [file] = await Promise.all([page.waitForEvent('download'), desk.confirm('Print 1 badge?')])
    expect(await (await openPdf(readFileSync(await file.path()))).codes()).toEqual([OMAR.code])
    await page.getByRole('searchbox').fill('zoe')
    await expect(desk.find('selection')).toHaveCount(0)
  })

  await test.step('the scans are filtered, and a scan leads to its guest', async () => {
    await desk.goTo('Scans')
    await expect(desk.find('row-count')).toHaveText('42 scans')
    await desk.choose('Result', 'Refused')
    await expect(rows).toHaveText([/G7.*Already in/, /JUNK.*Dana/])
    await rows.first().click()
    await inspect(desk, 'scan', 'The server answered')
    await page.getByRole('link', { name: 'Open the guest' }).click()
    await expect(desk.find('logged-scan')).toHaveText([/Already in/, /Admitted/])
    await page.keyboard.press('Escape')
  })

  await test.step('the palette finds a guest, and a page once the mouse has left its list', async () => {
    for (const [typed, found] of [
      ['carre', INES.name],
      ['integr', 'Integrations'],
    ]) {
      await expect(page.getByRole('dialog')).toHaveCount(0)
      await page.keyboard.press('Control+k')
      await page.getByPlaceholder('Find a guest').fill(typed)
      await expect(page.getByRole('option')).toHaveText([new RegExp(found)])
      if (found === 'Integrations') {
        await page.getByRole('option').hover()
        await page.mouse.move(0, 0)
      }
      await page.keyboard.press('Enter')
      await expect(page.getByRole('heading', { name: found, exact: true })).toBeVisible()
      await expect(page.getByPlaceholder('Find a guest')).toHaveCount(0)
      await page.keyboard.press('Escape')
    }
  })

  await test.step('the scanner works for the event that was opened last', async () => {
    await desk.open(`/organiser${other.path}`)
    await expect(page.locator('footer')).toContainText('Other fair')
    await desk.open(`/organiser${fair.path}`)
    await expect(desk.find('event-switcher')).toContainText('Spring fair')
    await page.getByRole('link', { name: 'Scan', exact: true }).click()
    await desk.readyForOffline()
    await desk.type(ZOE.code)
    await desk.verdict('admitted', ZOE.name)
  })
})
