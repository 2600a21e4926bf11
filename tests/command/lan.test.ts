import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import * as http from 'node:http'
import * as https from 'node:https'
import { connect } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { checkServerIdentity } from 'node:tls'
import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { openAuthority } from '../../cli/lan/authority'
import { makeAuthority } from '../../cli/lan/certificates'
import { signWithAuthority } from '../support/certificate'
import { client, createFair } from '../support/fair'
import { folderForTest, serverForFile, serverForTest } from '../support/running-server'
import { LAUNCHER } from '../support/server'

const DAY_MS = 86_400_000
const [OFFICE, VENUE] = ['192.168.1.20', '10.0.0.5']

const localUrl = server => /on this computer: (\S+)\)/.exec(server.output())[1]
const portOf = server => Number(new URL(localUrl(server)).port)
const rootOf = async server => (await fetch(`${localUrl(server)}/trust/foyer.crt`)).text()

/** Asks for `url` as a phone would, but always over loopback. With `ca`, that is all that it trusts. */
async function ask(port, url, { ca, method = 'GET' } = {}) {
  const { protocol, host, hostname, pathname, search } = new URL(url)
  const options = { host: '127.0.0.1', port, method, path: pathname + search, headers: { host }, agent: false, servername: '' }
  const name = hostname.replace(/^\[|\]$/g, '')
  const request = (protocol === 'https:' ? https : http).request({
    ...options,
    ca,
    checkServerIdentity: (_, certificate) =>
      name.includes(':') && new X509Certificate(certificate.raw).checkIP(name)
        ? undefined
        : checkServerIdentity(name, certificate),
  })
  const [response] = await once(request.end(), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

describe('foyer serve --lan', async () => {
  const server = await serverForFile({ flags: ['--lan', '--host', '127.0.0.1', '--public-url', 'https://fair.test:8443'] })
  const [port, ca] = [portOf(server), await rootOf(server)]

  it('serves the app to a phone that trusts its authority, and to no other', async () => {
    expect((await ask(port, 'https://fair.test:8443/api/v1/health', { ca })).body).toBe('{"status":"ok"}')
    await expect(ask(port, 'https://fair.test:8443/')).rejects.toThrow(/unable to get local issuer/)
  })

  it("gives the walk-through and the certificate over plain HTTP, with the terminal's fingerprint and no key", async () => {
    const { body } = await ask(port, 'http://fair.test:8443/trust')
    const fingerprint = new X509Certificate(ca).fingerprint256.replaceAll(':', '')
    for (const shown of [body, server.output()]) expect(shown.replace(/\s/g, '')).toContain(fingerprint)
    expect(server.output()).toContain('http://fair.test:8443/trust')
    expect((await ask(port, 'http://fair.test:8443/trust/foyer.crt')).body).toBe(new X509Certificate(ca).toString())

    const forApple = await fetch(`${localUrl(server)}/trust/foyer.cer`)
    expect(forApple.headers.get('content-type')).toBe('application/x-x509-ca-cert')
    expect(Buffer.from(await forApple.arrayBuffer())).toEqual(new X509Certificate(ca).raw)
  })

  it.each([
    ['GET', 'http://fair.test:8443/', '/trust'],
    ['GET', 'http://fair.test:8443/stand/1?a=b', 'https://fair.test:8443/stand/1?a=b'],
    ['POST', 'http://fair.test:8443/api/v1/devices', 'https://fair.test:8443/api/v1/devices'],
    ['GET', 'http://other.test//other.test', 'https://fair.test:8443//other.test'],
  ])('sends a plain %s of %s on to %s', async (method, url, location) => {
    expect(await ask(port, url, { method })).toMatchObject({ status: 307, headers: { location }, body: '' })
  })

  it("lets the organiser's own browser in at localhost, where its invite leads, and takes a long list there", async () => {
    const [, origin, invite] = /(\S+)\/pair#(\S+)/.exec(server.output())
    expect((await client(origin)('POST', '/devices', { invite, name: 'Laptop' })).body.role).toBe('organiser')
    const fair = await createFair(origin, { guests: [] })
    const guests = Array.from({ length: 1500 }, (_, index) => ({ code: `TICKET-${index}`, name: 'N'.repeat(150) }))
    expect((await fair.importGuests(guests)).created).toBe(1500)
  })

  it('says when phones will call another port than its own', () => {
    expect(server.output()).toContain(`Phones will call port 8443, and Foyer listens on ${port}.`)
  })

  it('outlives connections that say nothing, or nonsense', async () => {
    for (const bytes of ['', '\x16\x03', 'hello\r\n\r\n']) await once(connect(port, '127.0.0.1').end(bytes).resume(), 'close')
    expect((await ask(port, 'https://fair.test:8443/api/v1/health', { ca })).status).toBe(200)
  })
})

describe("the computer's address", () => {
  /** A computer whose networks the test can change, even while the server runs. */
  function laptop() {
    const data = folderForTest()
    const [networks, preload] = [join(data, 'networks.json'), join(data, 'networks.mjs')]
    writeFileSync(
      preload,
      `import os from 'node:os'; import fs from 'node:fs'; import module from 'node:module'
      os.networkInterfaces = () => JSON.parse(fs.readFileSync(${JSON.stringify(networks)}))
      module.syncBuiltinESMExports()`,
    )
    const connectTo = cards => {
      const entries = Object.entries(cards).map(([name, address]) => [name, [{ address, family: 'IPv4', internal: false }]])
      writeFileSync(networks, JSON.stringify(Object.fromEntries(entries)))
    }
    const start = cards => {
      connectTo(cards)
      const command = [process.execPath, '--import', pathToFileURL(preload).href, LAUNCHER]
      return serverForTest({ data, flags: ['--lan'], command })
    }
    return { start, connectTo }
  }

  it('goes into the certificate, links and signs; a move is announced, and a return needs no new trust', async () => {
    const { start, connectTo } = laptop()
    const office = await start({ docker0: '172.17.0.1', wlan0: OFFICE })
    const [origin, ca] = [`https://${OFFICE}:${portOf(office)}`, await rootOf(office)]
    expect(office.url).toBe(origin)
    expect(office.output()).not.toContain('Note:')
    const fair = await createFair(localUrl(office))
    expect((await fair.addStand('Solar')).url).toContain(`${origin}/stand/`)
    expect((await fair.invite({ role: 'door' })).url).toContain(`${origin}/pair#`)
    connectTo({ wlan0: VENUE })
    await expect.poll(office.output, { timeout: 15_000 }).toContain(`no longer at ${OFFICE}`)
    await office.stop('SIGTERM')
    expect(office.child.exitCode).toBe(0)

    const venue = await start({ wlan0: VENUE })
    expect(venue.output()).toContain(`The address has changed from ${origin}.`)
    expect((await ask(portOf(venue), venue.url, { ca: await rootOf(venue) })).status).toBe(200)
    await expect(ask(portOf(venue), venue.url, { ca })).rejects.toThrow(/unable to get local issuer/)
    await venue.stop()

    const back = await start({ wlan0: OFFICE })
    expect((await ask(portOf(back), `https://${OFFICE}`, { ca })).status).toBe(200)
    await back.stop()

    const withCable = await start({ eth0: VENUE, wlan0: OFFICE })
    expect(new URL(withCable.url).hostname).toBe(OFFICE)
    expect(withCable.output()).toContain(`also at ${VENUE}`)
  }, 60_000)

  it('is missed in one line when there is no real network', async () => {
    await expect(laptop().start({ docker0: '172.17.0.1', eth0: '169.254.7.7' })).rejects.toThrow(
      /stopped: foyer: --lan found no network\. .+\n$/,
    )
  })
})

describe('the authority', () => {
  async function serveWith(tls) {
    const server = https.createServer(tls, (_, response) => response.end())
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close())
    return server.address().port
  }

  it.each([
    [OFFICE, `IP:${OFFICE}`, OFFICE, ['IP:192.168.1.1', 'IP:fd00::1', 'DNS:bank.test']],
    ['fd00::20', 'IP:fd00::20', '[fd00::20]', ['IP:fd00::1', `IP:${OFFICE}`, 'DNS:bank.test']],
  ])('for %s vouches for no other name or address, even with its key', async (host, own, urlHost, others) => {
    const data = folderForTest()
    const { root, tls } = openAuthority(data, host)
    const file = join(data, 'lan', `${host.replaceAll(':', '_')}.pem`)
    const visit = async options => ask(await serveWith(options), `https://${urlHost}`, { ca: root.toString() })

    expect((await visit(tls)).status).toBe(200)
    expect((await visit(signWithAuthority(file, own))).status).toBe(200)
    for (const other of others) await expect(visit(signWithAuthority(file, other)), other).rejects.toThrow(/subtree violation/)
  })

  it('for a name stores no key that can vouch for anything, and serves the same chain after a restart', async () => {
    const data = folderForTest()
    const { root, tls } = openAuthority(data, 'fair.test')
    const visit = async (options, host) => ask(await serveWith(options), `https://${host}`, { ca: root.toString() })
    expect((await visit(openAuthority(data, 'fair.test').tls, 'fair.test')).status).toBe(200)

    const file = join(data, 'lan/fair.test.pem')
    const [, signer, server, ...keys] = readFileSync(file, 'utf8').split(/(?=-----BEGIN )/)
    expect([server + signer, ...keys]).toEqual([tls.cert, tls.key])
    writeFileSync(file, signer + server + tls.key)
    for (const host of ['shop.fair.test', 'bank.test']) {
      const { cert, key } = signWithAuthority(file, `DNS:${host}`)
      await expect(visit({ cert: cert + signer, key }, host), host).rejects.toThrow(/certificate|subtree/)
    }
  })

  it('for a name limits its certificates too, whoever has the key', async () => {
    const wish = { host: 'fair.test', from: new Date(Date.now() - DAY_MS), to: new Date(Date.now() + DAY_MS) }
    const root = makeAuthority({ ...wish, name: 'Root' })
    const { certificate, key } = makeAuthority({ ...wish, name: 'Signer' }, root)
    const file = join(folderForTest(), 'authority.pem')
    writeFileSync(file, `${root.certificate}${certificate}${key.export({ type: 'pkcs8', format: 'pem' })}`)
    const visit = async name =>
      ask(await serveWith(signWithAuthority(file, name)), 'https://fair.test', { ca: `${root.certificate}` })
    expect((await visit('DNS:fair.test')).status).toBe(200)
    for (const other of ['DNS:bank.test', `IP:${OFFICE}`, 'IP:fd00::1'])
      await expect(visit(other), other).rejects.toThrow(/subtree violation/)
  })

  it("issues what Apple's devices ask for: a listed name, server use, P-256 and at most 825 days", () => {
    const certificate = new X509Certificate(openAuthority(folderForTest(), OFFICE).tls.cert)
    expect(certificate).toMatchObject({ ca: false, subjectAltName: `IP Address:${OFFICE}`, keyUsage: ['1.3.6.1.5.5.7.3.1'] })
    expect(certificate.publicKey.asymmetricKeyDetails).toEqual({ namedCurve: 'prime256v1' })
    expect(certificate.validToDate - certificate.validFromDate).toBeLessThan(825 * DAY_MS)
    expect(Date.now() - certificate.validFromDate).toBeGreaterThan(DAY_MS)
  })

  it('keeps its file to the owner, and says so when the file is spoilt', () => {
    const data = folderForTest()
    const file = join(data, 'lan', `${OFFICE}.pem`)
    openAuthority(data, OFFICE)
    expect(statSync(file).mode & 0o777).toBe(0o600)
    chmodSync(file, 0o644)
    openAuthority(data, OFFICE)
    expect(statSync(file).mode & 0o777).toBe(0o600)

    writeFileSync(file, readFileSync(file).subarray(0, 900))
    expect(() => openAuthority(data, OFFICE)).toThrow(/^Cannot use the certificate authority .+ Restore it, or delete it/)
  })

  it('warns before it expires, is replaced only after, and names a clock that is behind', () => {
    const [data, start] = [folderForTest(), Date.now()]
    onTestFinished(() => vi.useRealTimers())
    const onDay = day => {
      vi.setSystemTime(start + day * DAY_MS)
      const { root, notice } = openAuthority(data, OFFICE)
      return { fingerprint: root.fingerprint256, notice }
    }
    const { fingerprint } = onDay(0)
    expect(() => onDay(-30)).toThrow(/Set the clock/)
    expect(onDay(700)).toEqual({ fingerprint, notice: undefined })
    expect(onDay(799)).toEqual({ fingerprint, notice: expect.stringContaining('expires on') })
    expect(onDay(801)).toEqual({
      fingerprint: expect.not.stringMatching(fingerprint),
      notice: expect.stringContaining('expired on'),
    })
  })
})
