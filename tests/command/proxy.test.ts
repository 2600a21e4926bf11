import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { callerOf, parseProxies } from '#server/platform/proxies'
import { createFair } from '../support/fair'
import { serverForFile, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'
import { begin, logOf } from './raw'

const [direct, proxied, elsewhere] = await Promise.all(
  [[], ['--trust-proxy', 'loopback'], ['--trust-proxy', '192.0.2.1']].map(flags => serverForFile({ flags })),
)
const FORWARDED = { host: 'inner.example', 'x-forwarded-proto': 'https', 'x-forwarded-host': 'fair.example' }

describe('--trust-proxy', () => {
  it.each([
    ['', '127.0.0.1', '203.0.113.9', '127.0.0.1'],
    ['loopback', '::ffff:127.0.0.1', '198.51.100.1, 203.0.113.9', '203.0.113.9'],
    ['loopback', '10.0.0.2', '203.0.113.9', '10.0.0.2'],
    ['private, 192.0.2.0/24', '172.18.0.3', '10.0.0.1, 203.0.113.9:4711, 192.0.2.7', '203.0.113.9'],
    ['private', 'fd00::1', '[2001:db8::7]:443', '2001:db8::7'],
    ['private', '::1', '192.168.1.20', '192.168.1.20'],
    ['private', '::1', '203.0.113.9, unknown, 10.0.0.1', '10.0.0.1'],
    ['loopback', '::1', undefined, '::1'],
  ])('%j: from %s with X-Forwarded-For %j, the caller is %s', (list, remoteAddress, header, caller) => {
    const request = { socket: { remoteAddress }, headers: { 'x-forwarded-for': header } }
    expect(String(callerOf(request, parseProxies(list)))).toBe(caller)
  })

  it.each(['true', '10', '10.0.0.0/33', '10.0.0.0/', '::/129', 'loopback,'])('refuses %j', list => {
    expect(() => parseProxies(list)).toThrow('--trust-proxy takes')
  })

  it('gives each caller a limit of its own, and an IPv6 network one for all its addresses', async () => {
    const guess = async ({ url }, address) =>
      (
        await begin(`${url}/api/v1/invites/preview`, { method: 'POST', headers: { 'x-forwarded-for': address } }).end({
          invite: 'AAAA-BBBB-CCCC',
        })
      ).status
    for (const server of [direct, proxied])
      for (let count = 1; count <= 21; count++) await guess(server, `2001:db8:0:1::${count}`)
    expect(await guess(proxied, '2001:db8:0:1:ffff::1')).toBe(429)
    expect(await guess(proxied, '2001:db8:0:2::1')).toBe(422)
    expect(await guess(direct, '2001:db8:0:2::1')).toBe(429)
  })

  it.each([
    ['a trusted proxy names the origin', proxied, FORWARDED, 'https://fair.example/pair#'],
    ['no other caller does', elsewhere, FORWARDED, 'http://inner.example/pair#'],
    ['without the flag, a proxy that keeps the host still gets HTTPS', direct, FORWARDED, 'https://inner.example/pair#'],
    ['a host that is none is refused', proxied, { 'x-forwarded-host': 'a b' }, 'names no host'],
  ])('in links, %s', async (_, { url }, forwarded, text) => {
    const { path } = await createFair(url, { guests: [] })
    const headers = { ...forwarded, authorization: `Bearer ${ADMIN_TOKEN}` }
    expect((await begin(`${url}/api/v1${path}/invites`, { method: 'POST', headers }).end({ role: 'door' })).body).toContain(text)
  })
})

describe('headers', () => {
  it.each(['/', '/scan'])('let %s run its own inline scripts and no others', async path => {
    const { headers, body } = await begin(direct.url + path).end()
    const hashes = Array.from(body.matchAll(/<script(?: type="importmap")?>(.+?)<\/script>/gs), ([, script]) =>
      createHash('sha256').update(script).digest('base64'),
    )
    expect(headers['content-security-policy']).toContain(
      `default-src 'self'; script-src 'self' 'wasm-unsafe-eval' ${hashes.map(hash => `'sha256-${hash}'`).join(' ')};`,
    )
    expect(headers).toMatchObject({
      'cross-origin-opener-policy': 'same-origin',
      'permissions-policy': expect.stringContaining('camera=(self)'),
    })
  })

  it('let no answer of the API run, load, be framed or be kept', async () => {
    const fair = await createFair(direct.url)
    for (const path of ['/health', '/none', `${fair.path}/badges.svg`, `${fair.path}/badges.pdf`])
      expect(Object.fromEntries((await fair.admin('GET', path)).headers)).toMatchObject({
        'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
        'cross-origin-resource-policy': 'same-origin',
        'x-content-type-options': 'nosniff',
        'cache-control': 'no-store',
      })
  })

  it('hold HSTS only over HTTPS, for a real name, and not under --lan', async () => {
    const hasHsts = async (url, headers) => 'strict-transport-security' in (await begin(url, { headers }).end()).headers
    expect(await hasHsts(proxied.url, FORWARDED)).toBe(true)
    expect(await hasHsts(proxied.url, { host: 'fair.example' })).toBe(false)
    for (const host of ['localhost:3000', '192.0.2.1', '[2001:db8::1]:8443', 'fair.local', 'laptop'])
      expect(await hasHsts(proxied.url, { ...FORWARDED, 'x-forwarded-host': host }), host).toBe(false)
    const lan = await serverForTest({ flags: ['--lan', '--host', '127.0.0.1', '--public-url', 'https://fair.example'] })
    expect(await hasHsts(`https://127.0.0.1:${logOf(lan)[0].port}`, { host: 'fair.example' })).toBe(false)
  })
})
