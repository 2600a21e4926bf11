import { guestList } from '../support/fair'
import { startServer } from '../support/server'
import { expect, LAPTOP, test } from './support/test'

test('an organiser sets a fair up, a door scans 7 of 14, the desk says 7, and the door is revoked', async ({
  pairedPhone,
  newPhone,
  fair,
}) => {
  const guests = Array.from({ length: 14 }, (_, index) => ({ code: `AUTUMN-${index}`, name: `Guest ${index} <i>` }))
  const desk = await pairedPhone({ role: 'organiser' }, LAPTOP)
  const tab = name => desk.page.getByRole('link', { name, exact: true }).click()
  await desk.page.getByLabel('Event name').fill('Autumn fair')
  await desk.button('Create event').click()

  await expect(desk.find('setup')).toContainText('Bring in your guests')
  const path = new URL(desk.page.url()).pathname.replace('/organiser', '')
  await fair.admin('POST', `${path}/guests/import`, guestList(guests))
  await expect(desk.find('figure-guests')).toHaveText('14')

  await tab('Stands')
  await desk.page.getByLabel('Stand name').fill('Kite Robotics')
  await desk.button('Add stand').click()
  await expect(desk.page.getByRole('img', { name: 'Contact form of Kite Robotics' })).toBeVisible()

  await tab('Devices')
  await desk.button('Make an invite').click()
  const door = await newPhone()
  await door.pair({ url: `${door.network.url}/pair#${await desk.find('invite-code').innerText()}` }, 'Dana')
  await door.readyForOffline()
  for (const guest of guests.slice(0, 7)) await door.checkIn(guest)

  await tab('Overview')
  await expect(desk.find('figure-checkedIn')).toHaveText('7')
  await expect(desk.find('logged-scan').first()).toContainText(/Guest 6 <i>.*Dana.*Admitted/)

  await tab('Devices')
  desk.page.once('dialog', dialog => dialog.accept())
  await desk.find('device').filter({ hasText: 'Dana' }).getByRole('button', { name: 'Revoke' }).click()
  await expect(door.page.getByRole('alert')).toContainText('This device was revoked')
})

test('a newcomer with one laptop checks a guest in, captures a lead and removes the demo', async ({ newPhone }) => {
  const server = await startServer({ flags: ['--demo'] })
  try {
    const laptop = await newPhone({ url: server.url, ...LAPTOP })
    const sample = (name, action) =>
      laptop.find('demo-sample').filter({ hasText: name }).getByRole('button', { name: action }).click()
    await laptop.pair({ url: /\S+\/pair#\S+/.exec(server.output())[0] })
    await laptop.page.getByRole('link', { name: 'Try the demo' }).click()
    await expect(laptop.find('invite')).toHaveCount(4)
    await sample('Amara Okafor', 'Check in')
    await laptop.verdict('admitted', 'Amara Okafor')

    await laptop.button('Samples').click()
    await sample('Mei Tanaka', 'Scan as exhibitor')
    await laptop.offer('booking', 'Mei Tanaka')
    await laptop.find('scan-confirm').click()
    await laptop.find('lead-note').fill('My first lead')
    await laptop.find('lead-save').click()
    await laptop.page.getByRole('link', { name: 'Leads' }).click()
    await expect(laptop.find('lead')).toContainText(/Mei Tanaka.*My first lead/)

    await laptop.button('Back to organiser').click()
    await sample('Demo stage', 'Scan as guest')
    await laptop.find('scan-confirm').click()
    await expect(laptop.page.getByText('listen42')).toBeVisible()

    await laptop.button('Back to organiser').click()
    laptop.page.once('dialog', dialog => dialog.accept())
    await laptop.button('Remove the demo fair').click()
    await expect(laptop.page.getByText('No events yet')).toBeVisible()
    await expect(laptop.page.getByText('This is a demo fair')).toHaveCount(0)
  } finally {
    await server.stop()
  }
})
