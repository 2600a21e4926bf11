import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { expect, it, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { client, createFair, OMAR, scanOf, ZOE } from '../support/fair'
import { peerOrSkip } from '../support/peers'
import { startReceiver } from '../support/receivers'
import { serverForFile } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const { url } = await serverForFile({ flags: ['--allow-private-targets'], env: { FOYER_METRICS_TOKEN: 'for-prometheus' } })
const scraper = client(url, 'for-prometheus')
const scrape = async () => (await scraper('GET', '/metrics')).body.split('\n')

it('opens the metrics to their token, and nothing else', async () => {
  const { status, headers } = await scraper('GET', '/metrics')
  expect([status, headers.get('content-type')]).toEqual([200, 'text/plain; version=0.0.4; charset=utf-8'])
  expect((await scraper('GET', '/events')).status).toBe(401)
})

it('counts scans once each, with latency, devices, feed clients and backlog, and names no code or guest', async () => {
  const fair = await createFair(url)
  const door = await fair.pair({ role: 'door' })
  const receiver = await startReceiver()
  onTestFinished(receiver.stop)
  receiver.answer = undefined
  const { body: hook } = await fair.admin('POST', `${fair.path}/destinations`, { url: receiver.url })
  const socket = new WebSocket(`${url}/api/v1${fair.path}/feed`, { headers: { 'x-auth-token': ADMIN_TOKEN } })
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')

  const event = `event="${fair.id}"`
  const zoe = scanOf(ZOE.code)
  await door.scan(zoe, scanOf(ZOE.code))
  expect(await scrape()).toContain(`foyer_scans_total{${event},outcome="admitted"} 1`)
  await door.scan(zoe, scanOf(OMAR.code))
  await door.call('GET', `${fair.path}/sync?unsent=4`)
  await fair.admin('GET', `${fair.path}/guests/${ZOE.code}`)

  const lines = await scrape()
  for (const line of [
    `foyer_scans_total{${event},outcome="admitted"} 2`,
    `foyer_scans_total{${event},outcome="already_in"} 1`,
    `foyer_scans_total{${event},outcome="cancelled"} 0`,
    'foyer_request_duration_seconds_count{route="POST /scans",status="200"} 2',
    `foyer_devices{${event},role="door",state="online"} 1`,
    `foyer_device_unsent{${event}} 4`,
    `foyer_feed_clients{${event}} 1`,
    `foyer_delivery_backlog{${event},kind="webhook",consumer="${hook.id}"} 3`,
  ])
    expect(lines).toContain(line)
  expect(lines.join()).not.toMatch(new RegExp(`${ZOE.code}|Lindgren|/hook`, 'i'))
})

it("passes promtool's check, with Node's metrics under their usual names", async ({ skip }) => {
  await createFair(url)
  const input = (await scrape()).join('\n')
  const { status, stdout, stderr } = spawnSync(peerOrSkip('promtool', skip), ['check', 'metrics'], { input, encoding: 'utf8' })
  expect([status, stdout + stderr]).toEqual([0, ''])
  for (const kind of ['handles', 'requests', 'resources']) expect(input).toContain(`\nnodejs_active_${kind}_total `)
})
