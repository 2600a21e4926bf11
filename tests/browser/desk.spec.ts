import { rmSync } from 'node:fs'
import { describeDay } from '../../shared/time'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { scratchFolder, startServer } from '../support/server'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

test('an organiser adds a gate and a walk-in, and corrects, cancels, re-badges and erases a guest', async ({
  pairedPhone,
  fair,
}) => {
  await fair.importGuests([{ ...ZOE, ticketType: 'Press' }])
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  const link = name => page.getByRole('link', { name, exact: true }).click()
  const door = await fair.pair({ role: 'door' })
  const outcome = async (code, more) => (await door.scan(scanOf(code, more)))[0].outcome
  page.on('dialog', dialog => dialog.accept())
  await desk.open(`/organiser${fair.path}/gates`)

  await desk.button('Add a gate').click()
  await page.getByLabel('Gate name').fill('Press door')
  await page.getByLabel('All ticket types').uncheck()
  await desk.button('Save gate').click()
  await expect(page.getByRole('alert')).toContainText('at least one ticket type')
  await page.getByLabel('Press (1 guest)').check()
  await page.getByLabel('Once a day').check()
  await desk.button('Add hours').click()
  await page.getByLabel('Day', { exact: true }).fill('2025-03-15')
  await desk.button('Save gate').click()
  await expect(desk.find('gate').last()).toContainText(/Press · Sat,? 15 Mar 09:00–18:00 · Entry once a day/)
  const gateId = (await fair.admin('GET', fair.path)).body.gates[1].id
  expect([await outcome(OMAR.code, { gateId }), await outcome(ZOE.code, { gateId })]).toEqual(['wrong_gate', 'outside_hours'])
  await desk.find('gate').last().getByRole('button', { name: 'Remove' }).click()
  await expect(desk.find('gate')).toHaveCount(1)

  await link('Guests')
  await link('Add a guest')
  await page.getByLabel('Name', { exact: true }).fill('Wanda <b>Late')
  await inspect(desk, 'new-guest', 'Only the name')
  await desk.button('Add guest').click()
  expect(await outcome(await desk.find('badge-code').innerText())).toBe('admitted')
  await expect(desk.find('guest-marks')).toContainText('Inside')
  await link('All guests')
  await page.getByLabel('Attendance').selectOption('Inside now')
  await expect(desk.find('guest')).toHaveText([/Wanda <b>Late/])
  await desk.button('Show all').click()

  await page.getByLabel('Search').fill('carre ines')
  await expect(desk.find('guest')).toHaveCount(1)
  await desk.find('guest').filter({ hasText: INES.name }).click()
  await page.getByLabel('Name', { exact: true }).fill('Inès Carré-Roux')
  await desk.button('Add a field').click()
  await page.getByLabel('Name of field 1').fill('Diet')
  await page.getByLabel('Diet').fill('vegan')
  await fair.importGuests([{ ...INES, company: 'Changed meanwhile' }])
  await desk.button('Save').click()
  await expect(page.getByLabel('Company', { exact: true })).toHaveValue('Changed meanwhile')
  expect((await fair.guests())[2]).toMatchObject({ name: 'Inès Carré-Roux', extra: { Diet: 'vegan' } })

  await desk.button('Cancel ticket').click()
  await expect(desk.find('guest-marks')).toContainText('Cancelled')
  await desk.button('Reinstate').click()
  await desk.button('Replace lost badge').click()
  await expect(desk.find('badge-code')).not.toHaveText(INES.code)
  expect([await outcome(INES.code), await outcome(await desk.find('badge-code').innerText())]).toEqual(['revoked', 'admitted'])
  await expect(desk.find('logged-scan')).toHaveText([/Admitted/, /Revoked/])

  expect(await desk.stored()).toContain('Carré')
  await desk.button('Erase guest').click()
  await expect(page.getByText('Nobody matches')).toBeVisible()
  await desk.synced()
  expect(await desk.stored()).not.toContain('Carré')

  await link('Settings')
  await page.getByLabel('Time zone').selectOption('Asia/Tokyo')
  await desk.button('Save').click()
  await expect.poll(async () => (await fair.admin('GET', fair.path)).body.timezone).toBe('Asia/Tokyo')
})

test('the dashboard follows the doors, says when it is stale, and outlives a restart', async ({ newPhone }) => {
  const data = scratchFolder()
  let server = await startServer({ data })
  try {
    const fair = await createFair(server.url)
    const door = await fair.pair({ role: 'door' }, 'Dana')
    const desk = await newPhone({ url: server.url, ...LAPTOP })
    await desk.pair(await fair.invite({ role: 'organiser' }))
    await desk.open(`/organiser${fair.path}`)
    await expect(desk.find('setup')).toContainText('3 guests on the list')

    const slip = scanOf(OMAR.code)
    await door.scan(scanOf(ZOE.code), slip, scanOf(OMAR.code, { undoes: slip.id }))
    await door.scan(scanOf(ZOE.code, { shown: 'admitted', override: 'Fetched her coat' }))
    await door.call('GET', `${fair.path}/sync?unsent=2`)
    await expect(desk.find('conflict')).toContainText(/Already in since \d\d:\d\d, Main entrance.*Fetched her coat/)
    await expect(desk.find('logged-scan')).toHaveText([/Admitted anyway/, /Undo/, /Admitted, then undone/, /Admitted/])
    await expect(desk.find('figure-inside')).toHaveText('1')
    await expect(desk.find('collect')).toContainText('2 scans unsent on 1 phone')
    await expect(desk.find('setup'), 'a test scan leaves the list').toContainText('3 guests on the list')
    await desk.button('Mark as reviewed').click()
    await expect(desk.find('figure-conflicts')).toHaveText('0')

    await server.stop()
    await inspect(desk, 'stale', 'Not live: these figures are from')
    await expect(desk.find('collect')).toHaveAttribute('data-answer', 'unknown')
    server = await startServer({ data, flags: ['--port', new URL(server.url).port] })
    await door.scan(scanOf(INES.code, { shown: 'admitted', scannedAt: '2025-03-15T08:12:00Z' }))
    await door.call('GET', `${fair.path}/sync?unsent=0`)
    await expect(desk.find('figure-checkedIn')).toHaveText('2')
    await expect(desk.find('live-state')).toHaveAttribute('data-state', 'live')
    await expect(desk.find('collect')).toContainText('Safe to collect the phones')
    await expect(desk.find('setup'), 'an open fair folds the list').not.toContainText('3 guests on the list')
    await desk.choose('Day', describeDay('2025-03-15'))
    await expect(desk.find('arrivals').getByRole('img')).toHaveAccessibleName(/1 guest on Sat,? 15 Mar, most from 09:00 to 09:15/)
  } finally {
    await server.stop()
    rmSync(data, { recursive: true, force: true })
  }
})
