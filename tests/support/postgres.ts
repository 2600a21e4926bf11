import { execFileSync, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import { findPostgres } from '../../scripts/peers.mjs'

// PostgreSQL refuses to run as root.
const NOBODY = 65534

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

/** Runs the system's PostgreSQL on loopback, in a folder of its own. Unless `durable`, it does not wait for the disk. */
export async function startPostgres({ durable = false } = {}) {
  const programs = findPostgres()
  if (!programs) throw new Error('No PostgreSQL was found. "npm test" installs one.')
  const folder = mkdtempSync(join(tmpdir(), 'foyer-postgres-'))
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {}
  if (user.uid) chownSync(folder, user.uid, user.gid)
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } }
  const [port, password] = [await freePort(), randomBytes(12).toString('hex')]
  writeFileSync(join(folder, 'password'), password)
  // A language's order of text, as most installations have it, and not the order of bytes.
  const locale = ['--encoding=UTF8', '--locale-provider=icu', '--icu-locale=en']
  execFileSync(
    join(programs, 'initdb'),
    ['-D', 'data', '-U', 'foyer', '-A', 'password', '--pwfile=password', '-N', ...locale],
    options,
  )

  const settings = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', fsync: durable, max_connections: 300 }
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`])
  let child
  const postgres = {
    url: `postgres://foyer:${password}@127.0.0.1:${port}/postgres`,
    async resume() {
      child = spawn(join(programs, 'postgres'), ['-D', 'data', ...flags], { ...options, stdio: ['ignore', 'ignore', 'pipe'] })
      let log = ''
      await new Promise((resolve, reject) => {
        child.stderr.on('data', chunk => (log = log.slice(-4000) + chunk).includes('ready to accept connections') && resolve())
        child.once('exit', () => reject(new Error(`PostgreSQL stopped: ${log}`)))
      })
    },
    /** At once and with no clean shutdown, as in a crash. */
    async crash() {
      if (child.kill('SIGQUIT')) await once(child, 'exit')
    },
    async stop() {
      await postgres.crash()
      rmSync(folder, { recursive: true, force: true })
    },
  }
  await postgres.resume()
  return postgres
}

export async function queryPostgres(url, text, values) {
  const client = new pg.Client({ connectionString: url })
  await client.connect()
  return (await client.query(text, values).finally(() => client.end())).rows
}

/** Gives the address of the database with this name, which it makes unless it is there. */
export async function databaseIn(serverUrl, name = `test_${randomBytes(8).toString('hex')}`) {
  const isThere = (await queryPostgres(serverUrl, 'select 1 from pg_database where datname = $1', [name])).length > 0
  if (!isThere) await queryPostgres(serverUrl, `create database ${pg.escapeIdentifier(name)}`)
  return new URL(name, serverUrl).href
}

export function dropDatabase(serverUrl, url) {
  return queryPostgres(serverUrl, `drop database if exists ${pg.escapeIdentifier(new URL(url).pathname.slice(1))} with (force)`)
}
