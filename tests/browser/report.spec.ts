import { readFileSync } from 'node:fs'
import { INES, OMAR, scanOf, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

const inHours = hours => new Date(Date.now() + hours * 3_600_000).toISOString()

test('an organiser watches a room fill, reviews its conflicts and takes the report home', async ({ fair, pairedPhone }) => {
  // The second of three days, which turns twelve hours from now.
  const dates = { startsOn: inHours(-36).slice(0, 10), endsOn: inHours(12).slice(0, 10), dayStartsAt: inHours(12).slice(11, 16) }
  await fair.admin('PATCH', fair.path, { timezone: 'UTC', ...dates })
  const { body: lounge } = await fair.admin('POST', `${fair.path}/areas`, { name: 'Lounge', capacity: 1 })
  const { id: gateId } = await fair.addGate({ name: 'Side door', areaId: lounge.id })
  const door = await fair.pair({ role: 'door' }, 'Dana')
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  await desk.open(`/organiser${fair.path}`)

  await test.step("the overview has today's guests and each room's seats, live", async () => {
    await expect(desk.find('occupancy')).toContainText('0 of 1')
    await door.scan(scanOf(INES.code, { shown: 'admitted', scannedAt: inHours(-24) }), scanOf(ZOE.code))
    await door.scan(scanOf(ZOE.code, { gateId }), scanOf(OMAR.code, { gateId }))
    await expect(desk.find('occupancy')).toContainText(/Lounge\s*Full\s*1 of 1/)
    await expect(desk.find('logged-scan').first()).toContainText(/Lounge · Side door.*Room full/)
    for (const [figure, count] of Object.entries({ today: '1', inside: '1', checkedIn: '2' }))
      await expect(desk.find(`figure-${figure}`)).toHaveText(count)
    await inspect(desk, 'overview-days', 'Day 2 of 3')
  })

  await test.step('conflicts are reviewed together, and reopened', async () => {
    await door.scan(
      scanOf(INES.code, { gateId, shown: 'admitted' }),
      scanOf(ZOE.code, { shown: 'admitted', override: 'Her coat' }),
    )
    await desk.page.getByRole('link', { name: 'All conflicts' }).click()
    await expect(desk.row(INES.name)).toContainText('Room full')
    await desk.page.locator('thead').getByRole('checkbox').check()
    await desk.button('Mark as reviewed').click()
    await expect(desk.page.getByText('No conflicts to review')).toBeVisible()
    await desk.button('Reviewed (2)').click()
    await desk.row('Her coat').click()
    await desk.button('Reopen').click()
    await expect(desk.button('To review (1)')).toBeVisible()
  })

  await test.step('the report says the same on screen and on paper', async () => {
    await desk.goTo('Report')
    await expect(desk.find('report-areas')).toContainText(/Lounge\s*2 of 2/)
    await inspect(desk, 'report', 'Not come yet')
    const [file] = await Promise.all([desk.page.waitForEvent('download'), desk.button('Download PDF').click()])
    expect((await openPdf(readFileSync(await file.path()))).text()).toContain('Not come yet 1 of 3, 33%')
  })
})
