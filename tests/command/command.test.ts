import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { get } from 'node:https'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { afterAll, describe, expect, it } from 'vitest'
import { makeCertificate } from '../support/certificate'
import { client, createFair } from '../support/fair'
import { folderForTest, serverForFile, serverForTest } from '../support/running-server'
import { LAUNCHER, scratchFolder } from '../support/server'

const folder = scratchFolder()
afterAll(() => rmSync(folder, { recursive: true }))
const [own, other] = [makeCertificate(folder, 'own'), makeCertificate(folder, 'other')]
const server = await serverForFile({ flags: ['--public-url', 'https://Fair.example/'] })

const foyer = (...args) => spawnSync(process.execPath, [LAUNCHER, ...args], { cwd: folder, encoding: 'utf8', timeout: 20_000 })
const pairByLink = (url, output) => client(url)('POST', '/devices', { invite: /\/pair#(\S+)/.exec(output)[1], name: 'Laptop' })

describe('foyer serve', () => {
  it("listens on loopback, and serves the app at any page's address", async () => {
    expect(new URL(server.url).hostname).toBe('127.0.0.1')
    expect(await (await fetch(`${server.url}/stand/1`)).text()).toContain('id="__nuxt"')
  })

  it('says at /trust how phones get HTTPS, having no certificate to offer', async () => {
    expect(await (await fetch(`${server.url}/trust`)).text()).toContain('foyer serve --lan')
  })

  it('puts --public-url into links and signs', async () => {
    const fair = await createFair(server.url)
    expect((await fair.addStand('Solar')).url).toMatch(/^https:\/\/fair\.example\/stand\//)
    expect((await fair.invite({ role: 'door' })).url).toMatch(/^https:\/\/fair\.example\/pair#/)
  })

  it('prints an organiser invite with a QR code, until an organiser has paired', async () => {
    const data = folderForTest()
    const first = await serverForTest({ data })
    expect(first.output()).toContain('█')
    expect((await pairByLink(first.url, first.output())).body.role).toBe('organiser')
    await first.stop('SIGTERM')
    expect(first.child.exitCode).toBe(0)
    expect((await serverForTest({ data })).output()).not.toContain('/pair#')
  })

  it('has no admin token unless one is set', async () => {
    const { url } = await serverForTest({ env: { FOYER_ADMIN_TOKEN: '' } })
    for (const token of ['', 'undefined']) expect((await client(url, token)('GET', '/events')).status).toBe(401)
  })

  it('serves HTTPS with the given certificate', async () => {
    const { url } = await serverForTest({ flags: ['--tls-cert', own.cert, '--tls-key', own.key] })
    const [response] = await once(get(`${url}/api/v1/health`, { ca: readFileSync(own.cert) }), 'response')
    expect(await json(response)).toEqual({ status: 'ok' })
  })
})

it('foyer invite prints an organiser invite for the running server, at its public address', async () => {
  const { status, stdout } = foyer('invite', '--role', 'organiser', '--data', server.data)
  expect(status).toBe(0)
  expect(stdout).toContain('https://fair.example/pair#')
  expect((await pairByLink(server.url, stdout)).body.role).toBe('organiser')
})

describe('one clear line', () => {
  mkdirSync(join(folder, 'spoilt'))
  writeFileSync(join(folder, 'spoilt/foyer.sqlite'), 'These bytes are no database at all.')
  const serve = (...flags) => ['serve', '--port', '0', ...flags]

  it.each([
    ['a port in use', ['serve', '--port', new URL(server.url).port], /already in use/],
    ['a port that is no number', ['serve', '--port', 'http'], /--port must be a number/],
    // Below a file, since permissions do not hold root back.
    ['an unwritable folder', serve('--data', join(own.cert, 'data')), /Cannot write to the data folder/],
    ['a spoilt database', serve('--data', 'spoilt'), /Cannot open the database/],
    ['a certificate without its key', serve('--tls-cert', own.cert), /go together/],
    ['a missing certificate', serve('--tls-cert', 'none.pem', '--tls-key', own.key), /Cannot read --tls-cert/],
    ['certificate and key swapped', serve('--tls-cert', own.key, '--tls-key', own.cert), /holds no certificate/],
    ["another certificate's key", serve('--tls-cert', own.cert, '--tls-key', other.key), /Cannot use the certificate/],
    ['a public URL with a path', serve('--public-url', 'https://fair.example/foyer'), /no path/],
    ['--lan with a certificate', serve('--lan', '--tls-cert', own.cert, '--tls-key', own.key), /makes its own certificate/],
    ['--lan on loopback', serve('--lan', '--host', '127.0.0.1'), /no phone can reach --host 127\.0\.0\.1/],
    ['--lan at localhost', serve('--lan', '--public-url', 'https://localhost'), /no phone can reach --public-url/],
    ['--lan with plain HTTP', serve('--lan', '--public-url', 'http://fair.test'), /must start with https/],
    ['--lan with a wildcard', serve('--lan', '--public-url', 'https://*.fair.test'), /no certificate for/],
    ['a proxy that is no address', serve('--trust-proxy', 'loopback,caddy'), /--trust-proxy takes .* not "caddy"/],
    ['an unknown log level', serve('--log-level', 'loud'), /--log-level must be one of debug/],
    ['an unknown flag', serve('--date', 'x'), /Unknown argument "--date"/],
    ['a flag without its value', ['invite', '--data', '--role=organiser'], /--data needs a value/],
    ['an empty value', ['invite', '--data='], /--data needs a value/],
    ['an unknown command', ['start'], /Unknown command "start"/],
    ['a role that the command cannot invite', ['invite', '--role', 'door'], /--role must be organiser/],
  ])('explains %s', (_, args, message) => {
    const { status, stdout, stderr } = foyer(...args)
    expect(stderr).toMatch(/^foyer: .+\n$/)
    expect(stderr).toMatch(message)
    expect([status, stdout]).toEqual([1, ''])
  })
})
