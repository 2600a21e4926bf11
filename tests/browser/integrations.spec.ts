import { once } from 'node:events'
import { WebSocket } from 'ws'
import { client, createFair, ZOE } from '../support/fair'
import { startReceiver } from '../support/receivers'
import { ADMIN_TOKEN, startServer } from '../support/server'
import { inspect } from './support/inspect'
import { expect, LAPTOP, SMALL_PHONE, test } from './support/test'

const stops = []
test.afterEach(() => Promise.all(stops.splice(0).map(stop => stop())))

test("an organiser lets a turnstile's scans in, and sends them on to a webhook", async ({ newPhone }) => {
  const [server, receiver] = [await startServer({ flags: ['--allow-private-targets'] }), await startReceiver()]
  stops.push(server.stop, receiver.stop)
  const fair = await createFair(server.url)
  const headers = { 'x-auth-token': ADMIN_TOKEN, 'client-id': 'lobby-screen' }
  const screen = new WebSocket(`${server.url}/api/v1${fair.path}/feed`, { headers })
  await once(screen, 'open')

  const desk = await newPhone({ url: server.url, ...LAPTOP })
  const { page } = desk
  await desk.pair(await fair.invite({ role: 'organiser' }))
  await desk.open(`/organiser${fair.path}/integrations`)
  await expect(page.getByTestId('feed-client')).toContainText('Connected since')

  await desk.button('Add a webhook').click()
  await page.getByLabel('Webhook address').fill(receiver.url)
  await desk.button('Save').click()
  await desk.button('Send a test').click()
  await expect(page.getByText('The test arrived')).toBeVisible()

  await page.getByLabel("Program's name").fill('Turnstile 1')
  await desk.button('Make a token').click()
  const turnstile = client(server.url, await page.getByTestId('token').locator('code').textContent())
  receiver.answer = [503, { 'retry-after': '60' }]
  expect((await turnstile('POST', '/ingest', { barcode: ZOE.code })).body.outcome).toBe('admitted')
  await desk.button('Delivery log').click()
  await inspect(desk, 'integrations', 'Next try at')

  receiver.answer = [200]
  await desk.button('Try now').click()
  await expect(page.getByTestId('delivery').first()).toContainText('Scan delivered')
  expect(receiver.taken.at(-1).data).toMatchObject({ barcode: ZOE.code, device: { name: 'Turnstile 1' } })

  await page.setViewportSize(SMALL_PHONE.viewport)
  await desk.button('Add a broker').click()
  await page.getByLabel('Broker address').fill(`mqtt://127.0.0.1:${receiver.port}/scans`)
  await desk.button('Save').click()
  await inspect(desk, 'integrations-phone', 'host and port alone')
})
