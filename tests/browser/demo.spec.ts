import { ROLES } from '../../shared/roles'
import { startServer } from '../support/server'
import { expect, LAPTOP, test } from './support/test'

test('a newcomer with one laptop checks a guest in, captures a lead and removes the demo', async ({ newPhone }) => {
  const server = await startServer({ flags: ['--demo'] })
  try {
    const laptop = await newPhone({ url: server.url, ...LAPTOP })
    const sample = (name, action) =>
      laptop.find('demo-sample').filter({ hasText: name }).getByRole('button', { name: action }).click()
    await laptop.pair({ url: /\S+\/pair#\S+/.exec(server.output())[0] })
    await laptop.page.getByRole('link', { name: 'Try the demo' }).click()
    await expect(laptop.find('invite')).toHaveCount(ROLES.length)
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
    await expect(laptop.find('broadcast-code')).toHaveText('listen42')

    await laptop.button('Back to organiser').click()
    await laptop.button('Remove the demo fair').click()
    await laptop.confirm()
    await expect(laptop.page.getByText('No events yet')).toBeVisible()
    await expect(laptop.page.getByText('This is a demo fair')).toHaveCount(0)
  } finally {
    await server.stop()
  }
})
