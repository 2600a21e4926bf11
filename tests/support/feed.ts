import { once } from 'node:events'
import { expect, onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import { ADMIN_TOKEN } from './server'

export const soon = check => vi.waitFor(check, { timeout: 10_000, interval: 25 })

export async function connect(url, fair, { headers = {}, query = '', ...options } = {}) {
  const socket = new WebSocket(`${url}/api/v1${fair.path}/feed${query}`, {
    headers: { 'X-Auth-Token': ADMIN_TOKEN, ...headers },
    ...options,
  })
  onTestFinished(() => socket.terminate())
  const heard = []
  const closed = new Promise(resolve => socket.on('close', resolve))
  await once(
    socket.on('message', data => heard.push(JSON.parse(data))),
    'open',
  )
  return {
    socket,
    heard,
    closed,
    hears: (...scans) => soon(() => expect(heard.map(({ id }) => id)).toEqual(scans.map(({ id }) => id))),
    leave: () => (socket.close(), closed),
  }
}
