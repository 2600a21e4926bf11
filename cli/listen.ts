import { createPrivateKey, X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import * as http from 'node:http'
import * as https from 'node:https'
import type { AddressInfo } from 'node:net'
import { messageOf } from '#shared/problem'
import { WEBSOCKETS_ONLY } from './websocket'

export interface SiteFlags {
  host: string | undefined
  publicUrl: string | undefined
  certFile: string | undefined
  keyFile: string | undefined
}

export function createServer(certFile: string | undefined, keyFile: string | undefined): http.Server {
  if (certFile === undefined && keyFile === undefined) return http.createServer(WEBSOCKETS_ONLY)
  if (!certFile || !keyFile) throw new Error('--tls-cert and --tls-key go together, each with a file.')
  const [cert, key] = [readPem('--tls-cert', certFile, 'CERTIFICATE'), readPem('--tls-key', keyFile, 'PRIVATE KEY')]
  try {
    const server = https.createServer({ cert, key, ...WEBSOCKETS_ONLY })
    // OpenSSL lets a key of another type than the certificate's pass, and then fails every handshake.
    if (!new X509Certificate(cert).checkPrivateKey(createPrivateKey(key)))
      throw new Error('the key belongs to another certificate')
    return server
  } catch (error) {
    throw new Error(
      `Cannot use the certificate ${certFile} with the key ${keyFile}: ${messageOf(error).replace(/^error:.*:/, '')}.`,
      { cause: error },
    )
  }
}

function readPem(flag: string, file: string, label: string): string {
  let text: string
  try {
    text = readFileSync(file, 'utf8')
  } catch (error) {
    throw new Error(`Cannot read ${flag} ${file} (${(error as NodeJS.ErrnoException).code}).`, { cause: error })
  }
  if (!text.includes(`${label}-----`)) throw new Error(`${flag} ${file} holds no ${label.toLowerCase()} in PEM form.`)
  return text
}

/** Returns the address at which this machine's browser finds the server. */
export async function listen(server: http.Server, port: number, host: string): Promise<string> {
  // Longer than a phone's pause between syncs, so that a door's question never waits for a handshake.
  server.keepAliveTimeout = 65_000
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    throw new Error(explain(error as NodeJS.ErrnoException, port, host), { cause: error })
  }
  const name = isEveryNetwork(host) ? 'localhost' : host
  const scheme = server instanceof https.Server ? 'https' : 'http'
  return new URL(`${scheme}://${bracketed(name)}:${(server.address() as AddressInfo).port}`).origin
}

export function isEveryNetwork(host: string): boolean {
  return ['0.0.0.0', '::'].includes(host)
}

/** A host as it stands in a URL. */
export function bracketed(host: string): string {
  return host.includes(':') ? `[${host}]` : host
}

function explain(error: NodeJS.ErrnoException, port: number, host: string): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return `Port ${port} is already in use on ${host}. Stop what uses it, or choose another with --port.`
    case 'EACCES':
      return `This user may not listen on port ${port}. Choose one above 1023 with --port.`
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `--host ${host} is no address of this machine.`
    default:
      return `Cannot listen on ${host}, port ${port}: ${error.message}`
  }
}
