import { createPrivateKey, X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import * as http from 'node:http'
import * as https from 'node:https'
import type { AddressInfo } from 'node:net'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { errorCode } from './terminal'
import { WEBSOCKETS_ONLY } from './websocket'

export interface ListenOptions {
  host: string | undefined
  publicUrl: string | undefined
  certFile: string | undefined
  keyFile: string | undefined
}

export function createServer(certFile: string | undefined, keyFile: string | undefined): http.Server {
  if (certFile === undefined && keyFile === undefined) return http.createServer(WEBSOCKETS_ONLY)
  if (!certFile || !keyFile) throw new Error(t('command.tls.incomplete'))
  const [cert, key] = [readPem('--tls-cert', certFile, 'CERTIFICATE'), readPem('--tls-key', keyFile, 'PRIVATE KEY')]
  try {
    const server = https.createServer({ cert, key, ...WEBSOCKETS_ONLY })
    // OpenSSL lets a key of another type than the certificate's pass, and then fails every handshake.
    if (!new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) throw new Error(t('command.reason.wrongKey'))
    return server
  } catch (error) {
    throw new Error(t('command.tls.cannotUse', { certFile, keyFile, reason: messageOf(error).replace(/^error:.*:/, '') }), {
      cause: error,
    })
  }
}

function readPem(flag: string, file: string, label: 'CERTIFICATE' | 'PRIVATE KEY'): string {
  let text: string
  try {
    text = readFileSync(file, 'utf8')
  } catch (error) {
    throw new Error(t('command.tls.cannotRead', { flag, file, code: errorCode(error) }), { cause: error })
  }
  if (!text.includes(`${label}-----`))
    throw new Error(t(label === 'CERTIFICATE' ? 'command.tls.noCertificate' : 'command.tls.noKey', { flag, file }))
  return text
}

/** Returns the address at which this machine's browser finds the server. */
export async function listen(server: http.Server, port: number, host: string): Promise<string> {
  // Longer than a phone's pause between syncs, so that a door's question never waits for a handshake.
  server.keepAliveTimeout = 65_000
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    throw new Error(describeListenError(error as NodeJS.ErrnoException, port, host), { cause: error })
  }
  const name = isWildcardHost(host) ? 'localhost' : host
  const scheme = server instanceof https.Server ? 'https' : 'http'
  return new URL(`${scheme}://${bracketed(name)}:${(server.address() as AddressInfo).port}`).origin
}

export function isWildcardHost(host: string): boolean {
  return ['0.0.0.0', '::'].includes(host)
}

/** A host as a URL writes it: an IPv6 address goes in brackets. */
export function bracketed(host: string): string {
  return host.includes(':') ? `[${host}]` : host
}

function describeListenError(error: NodeJS.ErrnoException, port: number, host: string): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return t('command.serve.portInUse', { port: String(port), host })
    case 'EACCES':
      return t('command.serve.portForbidden', { port: String(port) })
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return t('command.serve.badHost', { host })
    default:
      return t('command.serve.cannotListen', { host, port: String(port), reason: error.message })
  }
}
