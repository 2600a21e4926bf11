import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { readSheet } from 'read-excel-file/node'
import { scanOf, ZOE } from '../support/fair'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

test('an organiser is told of unsent scans, and takes the guests and the log home', async ({ fair, pairedPhone }) => {
  const door = await fair.pair({ role: 'door' }, 'Dana')
  await door.scan(scanOf(ZOE.code))
  await door.call('GET', `${fair.path}/sync?unsent=3`)
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  await desk.open(`/organiser${fair.path}/export`)
  await inspect(desk, 'export', 'Dana (3)')

  async function download(name) {
    const [file] = await Promise.all([desk.page.waitForEvent('download'), desk.button(name).click()])
    return [file.suggestedFilename(), readFileSync(await file.path())]
  }
  const [guestsName, guests] = await download('Guests as Excel')
  expect(guestsName).toBe('Spring-fair-guests.xlsx')
  expect((await readSheet(guests)).map(row => row[6])).toEqual(['checked in', 'yes', 'no', 'no'])
  const [, scans] = await download('Scan log as CSV')
  expect(parse(scans, { bom: true, columns: true })).toMatchObject([{ name: ZOE.name, device: 'Dana', verdict: 'admitted' }])

  await desk.page.setViewportSize(SMALL_PHONE.viewport)
  desk.network.mode = 'down'
  await desk.button('Guests as CSV').click()
  await inspect(desk, 'export-phone', 'does not answer')
})
