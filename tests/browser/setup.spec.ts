import { fairAt, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

test('an organiser sets up a fair of three days, with gates, a lounge and a programme', async ({ pairedPhone, server }) => {
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  const panel = page.getByRole('dialog')
  const field = label => page.getByLabel(label, { exact: true })
  const save = async label => (await desk.button(label).click(), expect(panel).toHaveCount(0))

  await test.step('the dates choose the entry rule, and the wrong order is named', async () => {
    await field('Event name').fill('Makers 2037')
    await field('First day').fill('2037-04-03')
    await field('Last day').fill('2037-04-01')
    await desk.button('Create event').click()
    await expect(page.getByRole('alert')).toContainText('is before the first')
    await field('Last day').fill('2037-04-05')
    await expect(desk.find('rule-summary')).toContainText('may come on each day')
    await desk.button('Create event').click()
    await expect(page).toHaveURL(/events\//)
  })
  const fair = fairAt(server.url, page.url().split('/').at(-1))
  const event = async () => (await fair.admin('GET', fair.path)).body
  await fair.importGuests([
    { ...ZOE, ticketType: 'Press', Workshops: 'Soldering; Welding', Shirt: 'M' },
    { ...OMAR, ticketType: 'Friday', Workshops: 'welding' },
    { ...INES, ticketType: 'Friday' },
  ])
  const door = await fair.pair({ role: 'door' })
  const outcome = async (code, gateId) => (await door.scan(scanOf(code, { gateId })))[0].outcome

  await test.step('each section of the settings saves by itself, and asks before it is left', async () => {
    await desk.goTo('Settings')
    for (const day of [/Friday on Sat/, /Friday on Sun/]) await page.getByLabel(day).uncheck()
    await inspect(desk, 'settings-days', 'Ticket days')
    await page.getByRole('link', { name: 'Gates', exact: true }).click()
    await desk.confirm('', 'confirm-cancel')
    await desk.button('Save').click()
    await expect(desk.button('Save')).toHaveCount(0)
    await page.getByRole('region', { name: 'Answers at the door' }).getByLabel('Shirt').check()
    await desk.choose('Time zone of the venue', 'Asia/Tokyo')
    for (const left of [1, 0]) {
      await desk.button('Save').first().click()
      await expect(desk.button('Save')).toHaveCount(left)
    }
    expect(await event()).toMatchObject({ ticketDays: { Friday: ['2037-04-03'] }, doorFields: ['Shirt'], timezone: 'Asia/Tokyo' })
  })

  await test.step('a gate says what it will do, and does it', async () => {
    await desk.goTo('Gates')
    await desk.button('Add a gate').click()
    await field('Gate name').fill('Press door')
    await field('All ticket types').uncheck()
    await desk.button('Save gate').click()
    await expect(panel.getByRole('alert')).toContainText('at least one ticket type')
    await field('Press (1 guest)').check()
    await page.getByLabel('Once a day').check()
    await desk.button('Add hours').click()
    await field('Day').fill('2037-04-03')
    await inspect(desk, 'gate-form', 'What this gate will do')
    await save('Save gate')
    await expect(desk.row('Press door')).toContainText(
      /type “Press” into the fair. Each ticket enters once a day. It is open Fri,? 3 Apr 09:00–18:00/,
    )
    const gateId = (await event()).gates[1].id
    expect([await outcome(OMAR.code, gateId), await outcome(ZOE.code, gateId)]).toEqual(['wrong_gate', 'outside_hours'])
    await desk.row('Press door').click()
    await desk.button('Remove').last().click()
    await desk.confirm('its phones move to Main entrance')
    await expect(desk.row('Press door')).toHaveCount(0)
  })

  await test.step('an area comes with its gate, and counts a guest who comes back once', async () => {
    await page.getByRole('link', { name: 'Add an area' }).click()
    await field('Area name').fill('Lounge')
    await field('Seats').fill('2')
    await save('Save area')
    const gateId = (await event()).gates[1].id
    expect([await outcome(ZOE.code, gateId), await outcome(ZOE.code, gateId)]).toEqual(['admitted', 'admitted'])
    await inspect(desk, 'areas', '1 of 2')
  })

  await test.step("an import names its bad rows, and takes its bookings from the guests' field", async () => {
    await desk.goTo('Programme')
    await page.getByRole('link', { name: 'Import' }).click()
    const rows = [
      'Title,Room,Date,Time,Seats',
      'Welding,Shop,03/04,9-10,1',
      'Clash,Shop,03/04,9:30-11,',
      'Keynote,Hall,04/04,2-3 pm,',
    ]
    const buffer = Buffer.from(rows.join('\n'))
    await page.locator('input[type=file]').setInputFiles({ name: 'talks.csv', mimeType: 'text/csv', buffer })
    await desk.choose('Field that lists who booked', 'Workshops')
    await expect(desk.find('import-preview')).toContainText(/was read as 2037-04-03.*Row 3: “Clash” and “Welding”.*Shop and Hall/)
    await inspect(desk, 'programme-import', 'By booking')
    await desk.button('Import 2 sessions').click()
    await page.getByRole('link', { name: 'See the programme' }).click()
    await expect(desk.button(/Welding/)).toContainText(/1 seat · 2 booked\s*More bookings than seats/)
  })

  await test.step("a typed session follows the room's last, and finds its title among the bookings", async () => {
    await desk.button('Add in Shop').click()
    await field('Title').fill('Soldering')
    await desk.choose('Field that lists who booked', 'Workshops')
    await expect(field('Soldering (1 guest)')).toBeChecked()
    await expect(field('Welding (2 guests)')).not.toBeChecked()
    await save('Save session')
    await expect(desk.button(/Soldering/)).toContainText(/10:00\s*11:00.*1 booked/)
    await inspect(desk, 'programme', 'Soldering')
  })
})
