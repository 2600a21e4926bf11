import { readFileSync, rmSync } from 'node:fs'
import { describeDay } from '../../shared/time'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { scratchFolder, startServer } from '../support/server'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

test('an organiser adds a walk-in, and corrects, checks in, cancels, re-badges and erases a guest', async ({
  pairedPhone,
  fair,
}) => {
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  const name = page.getByLabel('Name', { exact: true })
  const door = await fair.pair({ role: 'door' })
  const outcome = async code => (await door.scan(scanOf(code)))[0].outcome

  await test.step('a walk-in who seems to be on the list gets a hint, and a question', async () => {
    await desk.open(`/organiser${fair.path}/guests/new`)
    await name.fill('lindgren, zoe')
    await expect(desk.find('doubles')).toContainText(ZOE.email)
    await inspect(desk, 'new-guest', 'Only the name')
    await desk.button('Add guest').click()
    await desk.confirm(ZOE.name, 'confirm-cancel')
    await name.fill('Wanda <b>Late')
    await page.getByLabel('People').fill('2')
    await desk.button('Add guest').click()
    expect(await outcome(await desk.find('badge-code').innerText())).toBe('admitted')
    await expect(desk.find('guest-marks')).toContainText(/Admits 2 people.*Inside/)
    await desk.button('Close').click()
    await desk.choose('Attendance', 'Inside now')
    await expect(desk.row('')).toHaveText([/Wanda <b>Late/])
    await desk.button('Clear filters').click()
    await expect(desk.row('')).toHaveCount(4)
  })

  await test.step('an edit is not dropped unasked, and is saved before the badge is printed', async () => {
    await page.getByRole('searchbox').fill('carre ines')
    await expect(desk.row('')).toHaveCount(1)
    await desk.row(INES.name).click()
    await name.fill('Inès Carré-Roux')
    await desk.button('Add a field').click()
    await page.getByLabel('Name of field 1').fill('Diet')
    await page.getByLabel('Diet').fill('vegan')
    for (const leave of [() => page.keyboard.press('Escape'), () => page.evaluate(() => history.back())]) {
      await leave()
      await desk.confirm('Discard your changes?', 'confirm-cancel')
    }
    await fair.importGuests([{ ...INES, company: 'Changed meanwhile' }])
    const [file] = await Promise.all([page.waitForEvent('download'), desk.button('Save and print badge').click()])
    expect((await openPdf(readFileSync(await file.path()))).text()).toContain('Roux')
    await expect(page.getByLabel('Company', { exact: true })).toHaveValue('Changed meanwhile')
    expect((await fair.guests())[2]).toMatchObject({ name: 'Inès Carré-Roux', extra: { Diet: 'vegan' } })
  })

  await test.step('"Check in" goes by the rules, with no camera', async () => {
    await desk.button('Cancel ticket').click()
    await expect(desk.find('guest-marks')).toContainText('Cancelled')
    await desk.button('Check in').click()
    await expect(page.getByRole('alert')).toContainText('Not checked in at Main entrance: Cancelled')
    await desk.button('Reinstate').click()
    await desk.button('Replace lost badge').click()
    await desk.confirm()
    await expect(desk.find('badge-code')).not.toHaveText(INES.code)
    expect(await outcome(INES.code)).toBe('revoked')
    await desk.button('Check in').click()
    await expect(desk.find('logged-scan')).toHaveText([/Admitted/, /Revoked/, /Cancelled/])
    expect(await outcome(await desk.find('badge-code').innerText())).toBe('already_in')
  })

  await test.step("an erased guest leaves the list and this device's storage", async () => {
    await expect.poll(desk.stored).toContain('Carré')
    await desk.button('Erase guest').click()
    await desk.confirm('Erase Inès Carré-Roux for good?')
    await expect(page.getByText('Nothing matches')).toBeVisible()
    await desk.synced()
    expect(await desk.stored()).not.toContain('Carré')
  })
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
