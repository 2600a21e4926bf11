import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { Agent } from 'node:http'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, vi } from 'vitest'
import { WebSocket } from 'ws'
import { announceStop, onStop } from '#server/platform/scheduling/lifecycle'
import { createFair, scanOf, ZOE } from '../support/fair'
import { serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'
import { begin, logOf } from './raw'

const admin = { authorization: `Bearer ${ADMIN_TOKEN}` }

/** Resolves once the server has the request in hand. */
async function underWay(url, { headers, ...options }) {
  const call = begin(url, { ...options, headers: { ...headers, expect: '100-continue', connection: 'keep-alive' } })
  await once(call.request, 'continue')
  return call
}

async function signal(server, name) {
  server.child.kill(name)
  await vi.waitFor(() => expect(logOf(server)).toContainEqual(expect.objectContaining({ event: 'stopping' })), 10_000)
}

it.each([
  ['SIGTERM', []],
  ['SIGINT', ['--lan', '--host', '127.0.0.1', '--public-url', 'https://fair.test']],
])('%s lets a scan finish, and waits for no long poll, feed or idle connection %j', async (name, flags) => {
  const server = await serverForTest({ flags })
  const { port } = logOf(server)[0]
  const api = `http://127.0.0.1:${port}/api/v1`
  const fair = await createFair(`http://127.0.0.1:${port}`)
  const door = await fair.pair({ role: 'door' })
  const { tag } = (await fair.admin('GET', `${fair.path}/dashboard`)).body

  const poll = (await underWay(`${api}${fair.path}/dashboard?after=${tag}`, { headers: admin })).end()
  const [feed, deafFeed] = [0, 1].map(() => new WebSocket(`${api}${fair.path}/feed`, { headers: admin }))
  await Promise.all([once(feed, 'open'), once(deafFeed, 'open'), once(connect(port, '127.0.0.1'), 'connect')])
  deafFeed.pause()
  await begin(`${api}/health`, { agent: new Agent({ keepAlive: true }) }).end()
  const scan = await underWay(`${flags.length > 0 ? api.replace('http', 'https') : api}/scans`, {
    method: 'POST',
    headers: { authorization: `Bearer ${door.token}` },
  })

  const [feedClosed, closed] = [once(feed, 'close'), once(server.child, 'close')]
  await signal(server, name)
  expect([(await poll).status, (await feedClosed)[0]]).toEqual([200, 1001])
  await expect(begin(`${api}/health`).end()).rejects.toThrow('ECONNREFUSED')
  expect(await scan.end({ scans: [scanOf(ZOE.code)] })).toMatchObject({
    status: 200,
    headers: { connection: 'close' },
    body: expect.stringContaining('admitted'),
  })
  expect(await closed).toEqual([0, null])
  expect(logOf(server).at(-1)).toMatchObject({ event: 'stopped', clean: true, cut: 0 })
  expect(readdirSync(server.data).filter(file => file.startsWith('foyer.sqlite'))).toEqual(['foyer.sqlite'])
})

async function stoppingWithStalledRequest() {
  const server = await serverForTest()
  const { answer } = await underWay(`${server.url}/api/v1/events`, { method: 'POST', headers: admin })
  const ended = Promise.all([once(server.child, 'close'), expect(answer).rejects.toThrow('socket hang up')])
  await signal(server, 'SIGTERM')
  return { server, status: ended.then(([[status]]) => status) }
}

it('a request that never ends is cut off, and the database is still closed', async () => {
  const { server, status } = await stoppingWithStalledRequest()
  expect(await status).toBe(0)
  expect(logOf(server)).toContainEqual(expect.objectContaining({ event: 'stopped', level: 'warn', cut: 1 }))
  expect(readdirSync(server.data)).not.toContain('foyer.sqlite-wal')
})

it('a second signal ends it at once', async () => {
  const { server, status } = await stoppingWithStalledRequest()
  await sleep(250)
  server.child.kill('SIGINT')
  expect(await status).toBe(130)
})

it('the stop waits for every listener, though one fails and one comes late', async () => {
  const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  const done = []
  onStop(() => Promise.reject(new RangeError('No cursor')))
  onStop(async () => {
    await sleep(5)
    onStop(() => sleep(5).then(() => done.push('late')))
    done.push('early')
  })
  await announceStop()
  expect(done).toEqual(['early', 'late'])
  expect(log).toHaveBeenCalledWith(expect.stringContaining('RangeError'))
  log.mockRestore()
})
