// The certificate of --lan, as other TLS libraries than Node's judge it.
import { execFileSync, spawnSync } from 'node:child_process'
import { createHash, generateKeyPairSync, X509Certificate } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { findPeer } from '../../scripts/peers.mjs'
import { folderForTest, serverForTest } from '../support/running-server'

const PYTHON_SSL = `
import socket, ssl, sys
root, host, port = sys.argv[1:]
context = ssl.create_default_context(cafile=root)
context.verify_flags |= ssl.VERIFY_X509_STRICT
print(context.wrap_socket(socket.create_connection(('127.0.0.1', int(port))), server_hostname=host).version())`

const PYTHON_CRYPTOGRAPHY = `
import ipaddress, sys
from cryptography import x509
from cryptography.x509.verification import PolicyBuilder, Store
host, is_address = sys.argv[1:]
root, server, *others = x509.load_pem_x509_certificates(sys.stdin.buffer.read())
name = x509.DNSName(host) if is_address == '0' else x509.IPAddress(ipaddress.ip_address(host))
print(len(PolicyBuilder().store(Store([root])).build_server_verifier(name).verify(server, others)))`

function run(peer, args, input = '') {
  const { stdout, stderr } = spawnSync(findPeer(peer) ?? peer, args, { input, encoding: 'utf8' })
  return `${stdout}${stderr}`
}

async function serveAs(host, data = folderForTest()) {
  const origin = `https://${isIP(host) === 6 ? `[${host}]` : host}`
  const server = await serverForTest({ data, flags: ['--lan', '--host', '127.0.0.1', '--public-url', origin] })
  const local = new URL(/on this computer: (\S+)\)/.exec(server.output())[1])
  const root = await (await fetch(new URL('/trust/foyer.crt', local))).text()
  const rootFile = join(data, 'trusted.pem')
  writeFileSync(rootFile, root)
  const gnutls = run('gnutls-cli', [
    '--print-cert',
    '--x509cafile',
    rootFile,
    '--verify-hostname',
    host,
    '-p',
    local.port,
    '127.0.0.1',
  ])
  const python = run('python3', ['-c', PYTHON_SSL, rootFile, host, local.port])
  return { root, gnutls, python, chain: gnutls.match(/-----BEGIN[^]+?END CERTIFICATE-----\n/g) }
}

const HOSTS = ['192.168.1.20', 'fd00::20', 'fair.test']

it.each(HOSTS)("GnuTLS and Python's ssl accept the certificate for %s, and no constraint has a leading dot", async host => {
  const { root, gnutls, python, chain } = await serveAs(host)
  expect(gnutls).toContain('The certificate is trusted')
  expect(python).toBe('TLSv1.3\n')
  for (const input of [root, chain[1]]) {
    const text = execFileSync('openssl', ['x509', '-noout', '-ext', 'nameConstraints'], { input, encoding: 'utf8' })
    expect(text).toMatch(/DNS:\w/)
    expect(text).not.toContain('DNS:.')
  }
})

// Its verifier came with version 42, and Debian 12 has 38. The test above holds the rule that it enforces.
const hasVerifier = run('python3', ['-c', 'import cryptography.x509.verification']) === ''
it.runIf(hasVerifier).each(HOSTS)("Python's cryptography accepts the certificate for %s", async host => {
  const { root, chain } = await serveAs(host)
  expect(run('python3', ['-c', PYTHON_CRYPTOGRAPHY, host, String(isIP(host))], root + chain.join(''))).toBe('3\n')
})

it.each([
  ['192.168.1.20', 'permitted;IP:192.168.1.20/255.255.255.255,permitted;DNS:foyer.invalid'],
  ['fair.test', 'permitted;DNS:fair.test,excluded;DNS:.fair.test,excluded;IP:0.0.0.0/0.0.0.0'],
])("goes on with an earlier version's authority for %s, which phones trust already", async (host, constraints) => {
  // Made afresh in that version's form, so that the repository holds no key and nothing expires.
  const data = folderForTest()
  const extensions = ['keyUsage=critical,keyCertSign', `nameConstraints=critical,${constraints}`].flatMap(text => [
    '-addext',
    text,
  ])
  const make = (name, ...signing) => {
    const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
    writeFileSync(join(data, `${name}.key`), privateKey.export({ type: 'pkcs8', format: 'pem' }))
    const keyId = createHash('sha256')
      .update(publicKey.export({ type: 'spki', format: 'der' }))
      .digest('hex')
      .slice(0, 40)
    const request = `req -x509 -subj /CN=${name} -key ${name}.key -out ${name}.crt`
    // Not for the root: OpenSSL would name its issuer by another id, and it would not count as self-signed.
    if (signing.length > 0) signing.push('-addext', `subjectKeyIdentifier=${keyId}`)
    execFileSync('openssl', [...request.split(' '), ...extensions, ...signing], { cwd: data, stdio: 'pipe' })
    return ['crt', 'key'].map(ending => readFileSync(join(data, `${name}.${ending}`), 'utf8'))
  }
  const [trusted] = make('root')
  const stored = [trusted, ...make('signer', '-CA', 'root.crt', '-CAkey', 'root.key')].join('')
  const file = join(data, 'lan', `${host}.pem`)
  mkdirSync(join(data, 'lan'))
  writeFileSync(file, stored)

  const { root, gnutls, python } = await serveAs(host, data)
  expect(new X509Certificate(root).fingerprint256).toBe(new X509Certificate(trusted).fingerprint256)
  expect([gnutls, python]).toEqual([expect.stringContaining('The certificate is trusted'), 'TLSv1.3\n'])
  expect(readFileSync(file, 'utf8')).toBe(stored)
})
