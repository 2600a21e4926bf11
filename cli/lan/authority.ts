import { createPrivateKey, randomBytes, X509Certificate, type KeyObject } from 'node:crypto'
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { dirname, resolve } from 'node:path'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { errorCode } from '../terminal'
import { makeAuthority, makeServerCertificate } from './certificates'

const DAY_MS = 24 * 60 * 60 * 1000
/** Apple's devices refuse a server's certificate of more than 825 days. */
const LIFE_DAYS = 800
/** For a phone whose clock is behind. */
const BACKDATED_DAYS = 2
const WARNING_DAYS = 60

export interface Authority {
  /** What a phone installs. */
  root: X509Certificate
  /** As a phone's settings list it. */
  name: string
  /** The server's key and chain. */
  tls: { key: string; cert: string }
  notice: string | undefined
}

interface AuthorityFile {
  root: X509Certificate
  /** From the intermediate down. The last one's key is stored. */
  chain: X509Certificate[]
  key: KeyObject
}

/**
 * Each address has its own authority, so the office's is still there after a day at the venue.
 * One that phones may trust is never replaced while it works: that would stop every door at a restart.
 */
export function openAuthority(dataDir: string, host: string): Authority {
  const file = resolve(dataDir, 'lan', `${host.replaceAll(':', '_')}.pem`)
  let stored = existsSync(file) ? read(file) : create(file, host)
  let notice: string | undefined

  const [from, to] = [stored.root.validFromDate, stored.root.validToDate]
  if (Date.now() < from.getTime()) {
    throw new Error(t('command.lan.clockBehind', { date: isoDate(new Date()), file }))
  } else if (Date.now() >= to.getTime()) {
    // Kept, in case it is the clock that is wrong.
    renameSync(file, `${file}.expired-${isoDate(to)}`)
    stored = create(file, host)
    notice = t('command.lan.expired', { date: isoDate(to) })
  } else if (Date.now() > to.getTime() - WARNING_DAYS * DAY_MS) {
    notice = t('command.lan.expiresSoon', { date: isoDate(to), file })
  }

  const { root } = stored
  const { chain, key } = withServerCertificate(stored, host)
  const tls = { key: pemOf(key), cert: chain.toReversed().join('') }
  return { root, name: root.subject.replace('CN=', ''), tls, notice }
}

function withServerCertificate(stored: AuthorityFile, host: string): AuthorityFile {
  const { root, chain, key } = stored
  const certificate = chain.at(-1)
  if (!certificate?.ca) return stored
  const options = { name: 'Foyer server', host, from: root.validFromDate, to: root.validToDate }
  const server = makeServerCertificate(options, { certificate, key })
  return { root, chain: [...chain, server.certificate], key: server.key }
}

/**
 * Some clients ignore the limits in a root, but all obey those in an intermediate. So the root signs one
 * intermediate with the same limits, and its own key is never stored. Nor is the intermediate's where the host
 * is a name, since it could sign for subdomains: the file then holds the server's certificate and key.
 */
function create(file: string, host: string): AuthorityFile {
  const options = { host, from: new Date(Date.now() - BACKDATED_DAYS * DAY_MS), to: new Date(Date.now() + LIFE_DAYS * DAY_MS) }
  // Two authorities for one address must differ in name, and a name has at most 64 characters.
  const name = `Foyer ${host.slice(0, 40)} (${randomBytes(2).toString('hex')})`
  const root = makeAuthority({ ...options, name })
  const signer = makeAuthority({ ...options, name: `${name} signer` }, root)
  const authority = { root: root.certificate, chain: [signer.certificate], key: signer.key }
  const stored = isIP(host) ? authority : withServerCertificate(authority, host)
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 })
    writeFileSync(`${file}.new`, [stored.root, ...stored.chain, pemOf(stored.key)].join(''), { mode: 0o600, flush: true })
    renameSync(`${file}.new`, file)
  } catch (error) {
    throw new Error(t('command.lan.cannotWrite', { file, code: errorCode(error) }), { cause: error })
  }
  return stored
}

function read(file: string): AuthorityFile {
  try {
    // A copy of the data folder may have lost its permissions.
    chmodSync(file, 0o600)
    const [rootPem = '', ...rest] = readFileSync(file, 'utf8').split(/(?=-----BEGIN )/)
    const [root, key] = [new X509Certificate(rootPem), createPrivateKey(rest.pop() ?? '')]
    const chain = rest.map(pem => new X509Certificate(pem))
    const isChain = chain.every((certificate, index) => certificate.verify((chain[index - 1] ?? root).publicKey))
    if (!isChain || !chain.at(-1)?.checkPrivateKey(key)) throw new Error(t('command.reason.brokenChain'))
    return { root, chain, key }
  } catch (error) {
    const cause = messageOf(error).replace(/^error:.*:/, '')
    throw new Error(t('command.lan.cannotUse', { file, reason: cause }), { cause: error })
  }
}

/** SHA-256, in four lines that the eye can compare. */
export function fingerprintLines(root: X509Certificate): string[] {
  return root.fingerprint256.replaceAll(':', ' ').match(/\w\w( \w\w){7}/g) ?? []
}

export function isoDate(date: Date): string {
  return date.toISOString().slice(0, 10)
}

function pemOf(key: KeyObject): string {
  return key.export({ type: 'pkcs8', format: 'pem' }).toString()
}
