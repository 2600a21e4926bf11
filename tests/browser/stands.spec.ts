import { readFileSync } from 'node:fs'
import { client, scanOf, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { inspect } from './support/inspect'
import { expect, LAPTOP, test } from './support/test'

const LIST = `Ausstellerliste 2027

Aussteller;Halle;Stand-Nr.;E-Mail;Telefon
Kite Robotics GmbH;2;B14;mei@example.org;0171 5550
Alpenglas;1;A3;joerg@example.org;
Cedar Labs;1;A10;;`

test('stands go from a spreadsheet to paired phones', async ({ fair, pairedPhone, newPhone, server }) => {
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const { page } = desk
  const phone = await newPhone()
  const closePanel = async () => {
    await page.keyboard.press('Escape')
    await expect(page.getByRole('dialog')).toHaveCount(0)
  }
  await desk.open(`/organiser${fair.path}/stands`)

  await test.step('a list is previewed and imported, and each stand gets a page with its invite', async () => {
    await page.getByRole('link', { name: 'Import stands' }).click()
    await page.locator('input[type=file]').setInputFiles({ name: 'stands.csv', mimeType: 'text/csv', buffer: Buffer.from(LIST) })
    await inspect(desk, 'stands-import', 'This column was not used: "Telefon".')
    await desk.button('Import 3 stands').click()
    await page.getByRole('link', { name: 'Invite all stands' }).click()
    await inspect(desk, 'stands-invites', 'Invite 3 stands')
    const [download] = await Promise.all([page.waitForEvent('download'), desk.button('Print a page for each').click()])
    const [url] = await (await openPdf(readFileSync(await download.path()))).codes(2, 60)
    await phone.pair({ url }, 'Mei')
    await closePanel()
  })

  await test.step('the table shows who has paired, who says that they are ready, and their leads', async () => {
    await phone.readyForOffline()
    await desk.row('Alpenglas').click()
    await desk.button('Show invite').click()
    await inspect(desk, 'stands-panel', 'Copy invite link')
    const { body } = await client(server.url)('POST', '/devices', {
      invite: await desk.find('invite-code').innerText(),
      name: 'Old',
    })
    await client(server.url, body.token)('GET', `${fair.path}/sync`)
    await client(server.url, body.token)('POST', '/scans', { scans: [scanOf(ZOE.code)] })
    await closePanel()
    await expect(desk.row('Alpenglas')).toContainText(/1 phone\s*0 of 1\s*1$/)
    await expect(desk.row('Kite')).toContainText(/1 phone\s*1 of 1\s*0$/)
    await inspect(desk, 'stands', 'Invited')
  })

  await test.step('a doubled stand gets a hint before it is added', async () => {
    await desk.button('Add a stand').click()
    await page.getByLabel('Stand name').fill('kite robotics')
    await expect(desk.find('stand-double')).toContainText('Kite Robotics GmbH · Hall 2 · Stand B14')
    await page.keyboard.press('Escape')
    await desk.confirm()
  })

  await test.step('an old app is told to update, and a choice for one role does not carry over to another', async () => {
    await desk.goTo('Devices')
    await inspect(desk, 'devices', '1 device runs an old version')
    await expect(desk.row('Old')).toContainText('Needs an update')
    await desk.button('Invite a device').click()
    await page.getByLabel('For a team').check()
    await desk.choose('Role', 'Organiser')
    await expect(page.getByLabel('For a team')).not.toBeChecked()
    await page.getByLabel('This event only').check()
    const lastDay = new Date(Date.now() + 40 * 86_400_000).toISOString().slice(0, 10)
    await page.getByLabel('Works until').fill(lastDay)
    await desk.button('Make an invite').click()
    await inspect(desk, 'devices-invite', 'Copy invite link')
    const [newest] = (await fair.admin('GET', `${fair.path}/invites`)).body.items
    expect(newest).toMatchObject({
      role: 'organiser',
      eventOnly: true,
      reusable: false,
      expiresAt: expect.stringContaining(lastDay),
    })
    await closePanel()
  })

  await test.step("revoking a poster's invite says that the posters stop working", async () => {
    await fair.invite({ role: 'guest' })
    await page.getByRole('link', { name: 'Open invites' }).click()
    await desk.row('Poster: any guest').getByRole('button', { name: 'Revoke' }).click()
    await desk.confirm('Every poster that was printed with it stops working.')
    await expect(desk.row('Poster')).toHaveCount(0)
  })

  await test.step('deleting stands names their leads and phones, which are then revoked', async () => {
    await desk.goTo('Stands')
    for (const name of ['Alpenglas', 'Kite']) await desk.row(name).getByRole('checkbox').check()
    await desk.button('Delete').click()
    await desk.confirm(/Delete 2 stands\?.*1 lead is deleted for good.*2 phones are revoked/s)
    await expect(desk.find('row-count')).toHaveText('1 stand')
    await expect(phone.page.getByRole('alert')).toContainText('This device was revoked')
  })
})
