import { fileURLToPath } from 'node:url'
import { SECTIONS } from '../../components/desk/frame/sections'
import { inspect } from '../browser/support/inspect'
import { expect, test as base } from '../browser/support/test'
import { client, fairAt } from '../support/fair'
import { ADMIN_TOKEN, startServer } from '../support/server'

const PHONE = { locale: 'en-GB', viewport: { width: 390, height: 780 } }
const LAPTOP = { locale: 'en-GB', viewport: { width: 1440, height: 900 }, hasTouch: false, isMobile: false }

const test = base.extend({
  server: [
    async ({ browserName: _ }, use) => {
      const server = await startServer({ flags: ['--demo-full', '--public-url', 'https://fair.example'] })
      await use(server)
      await server.stop()
    },
    { scope: 'worker' },
  ],
  async fair({ server }, use) {
    const { body: demo } = await client(server.url, ADMIN_TOKEN)('GET', '/demo')
    await use({ ...fairAt(server.url, demo.eventId), samples: demo.guests, stand: demo.stands[0] })
  },
})

const fileOf = name => fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url))
const capture = ({ page }, name) => page.screenshot({ animations: 'disabled', path: name && fileOf(name) })

/** Saves phones' screens side by side as one picture. */
async function saveRow(page, name, screens) {
  const images = screens.map(png => `<img src="data:image/png;base64,${png.toString('base64')}">`).join('')
  await page.setContent(`<main style="display: inline-flex; gap: 16px; padding: 16px; background: #e4e4e7">${images}</main>`)
  await page.locator('main').screenshot({ path: fileOf(name) })
}

/** Holds a badge in the upper half of the frame, clear of the verdict. */
const showBadge = (phone, { code }) => phone.show({ text: code, y: 0.42, size: 190 })

test('door and stand', async ({ pairedPhone, fair, page }) => {
  const [amara, , mei, rafael, , cancelled] = fair.samples
  const door = await pairedPhone({ role: 'door' }, { ...PHONE, name: 'Farah' })
  async function verdictOn(guest, outcome) {
    await showBadge(door, guest)
    await door.verdict(outcome, guest.name)
    if (door.network.mode === 'up') await door.unsent(0)
    return capture(door)
  }
  const admitted = await verdictOn(amara, 'admitted')
  const refused = await verdictOn(cancelled, 'cancelled')
  door.network.mode = 'down'
  await door.lookAway()
  const alreadyIn = await verdictOn(amara, 'already_in')
  await door.reconnect()
  await door.open('/door/guests')
  await door.find('guest-search').fill('berg')
  await expect(door.find('found-guest').first()).toBeVisible()
  await saveRow(page, 'door', [admitted, refused, await capture(door)])
  await door.page.close()

  const stand = await pairedPhone({ role: 'exhibitor', exhibitorId: fair.stand.id }, { ...PHONE, name: 'Sam' })
  async function captureLead(guest, words) {
    await showBadge(stand, guest)
    await stand.offer('booking', guest.name)
    const offer = await capture(stand)
    await stand.find('scan-confirm').click()
    await stand.show()
    await stand.find('lead-note').fill(words)
    await stand.unsent(0)
    const note = await capture(stand)
    await stand.find('lead-save').click()
    await stand.scanning()
    return { offer, note }
  }
  const { offer, note } = await captureLead(mei, 'Wants a quote for 40 panels by March.')
  await captureLead(rafael, 'Writes about rooftop solar. Send the press kit.')
  await captureLead(amara, 'Call next week.')
  await stand.page.getByRole('link', { name: 'Leads' }).click()
  await expect(stand.find('lead').first()).toContainText(amara.name)
  await stand.unsent(0)
  await expect(stand.page.getByText(/saved/i)).toBeHidden()
  await saveRow(page, 'stand', [offer, note, await capture(stand)])
  await saveRow(page, 'screens', [admitted, alreadyIn, note])
})

test('desk', async ({ pairedPhone, fair }) => {
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  await desk.open(`/organiser${fair.path}`)
  await expect(desk.page.getByText('This is a demo fair')).toBeVisible()
  await desk.readyForOffline()
  await expect(desk.page.getByText('As a table')).toBeVisible()
  await capture(desk, 'overview')

  await desk.goTo('Stands')
  await expect(desk.find('row-count')).toContainText('120')
  await capture(desk, 'stands')

  await desk.open(`/organiser${fair.path}/import`)
  const list =
    'Vorname;Nachname;E-Mail;Firma;Status\nJana;Roth;jana@example.org;Fjord;bezahlt\nKim;Lee;kim@example.org;Alpenglas;storniert'
  await desk.page
    .locator('input[type=file]')
    .setInputFiles({ name: 'late-sales.csv', mimeType: 'text/csv', buffer: Buffer.from(list) })
  await expect(desk.button('Import 2 guests')).toBeVisible()
  await capture(desk, 'import')

  await desk.goTo('Print')
  const preview = desk.page.getByAltText('Preview of the badges')
  await expect.poll(() => preview.evaluate(image => image.naturalWidth)).toBeGreaterThan(0)
  await capture(desk, 'print')
})

for (const [size, options] of Object.entries({ laptop: LAPTOP, phone: PHONE }))
  test(`every page of the desk passes axe with a full fair, on a ${size}`, async ({ pairedPhone, fair }) => {
    const desk = await pairedPhone({ role: 'organiser' }, options)
    async function look(name) {
      await desk.page.waitForTimeout(1500)
      await inspect(desk, `full-${size}-${name}`, 'This is a demo fair')
    }
    for (const name of SECTIONS.flatMap(({ name, also = [] }) => [name, ...also])) {
      await desk.open(`/organiser${fair.path}/${name === 'overview' ? '' : name}`)
      await look(name)
      if (!['guests', 'scans', 'stands', 'devices', 'audit', 'gates', 'areas'].includes(name)) continue
      await desk.page.locator('tbody tr').first().click()
      await look(`${name}-panel`)
    }
    for (const path of ['/organiser', '/organiser/demo', '/help-desk']) {
      await desk.open(path)
      await look(path.split('/').at(-1))
    }
  })
