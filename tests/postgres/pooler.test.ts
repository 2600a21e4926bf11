import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { sql } from 'kysely'
import { expect, it, onTestFinished } from 'vitest'
import { openPostgres } from '#server/platform/db/postgres'
import { findPeer } from '../../scripts/peers.mjs'
import { newPlace, refuses, succeeds } from '../support/command'
import { createFair, scanOf, ZOE } from '../support/fair'
import { connect } from '../support/feed'
import { freePort, queryPostgres } from '../support/postgres'
import { folderForTest, serverForTest } from '../support/running-server'

/** A new database behind a PgBouncer of its own, with default settings but for these. */
async function behindPgBouncer(...settings) {
  const place = await newPlace()
  const [url, port, folder] = [new URL(place.databaseUrl), await freePort(), folderForTest()]
  const lines = [
    '[databases]',
    `* = host=127.0.0.1 port=${url.port}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
  ]
  writeFileSync(
    join(folder, 'ini'),
    [...lines, 'unix_socket_dir =', 'auth_type = plain', 'auth_file = users', ...settings].join('\n'),
  )
  writeFileSync(join(folder, 'users'), `"${url.username}" "${url.password}"\n`)
  // It refuses to run as root.
  chmodSync(folder, 0o755)
  const user = process.getuid?.() === 0 ? ['--user', 'nobody'] : []
  const child = spawn(findPeer('pgbouncer') ?? 'pgbouncer', [...user, 'ini'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  let log = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', chunk => (log += chunk).includes('process up') && resolve())
    once(child, 'exit').then(() => reject(new Error(`PgBouncer stopped: ${log}`)), reject)
  })
  return { ...place, databaseUrl: Object.assign(url, { port }).href }
}

const serve = ({ data, databaseUrl }) => serverForTest({ data, env: { DATABASE_URL: databaseUrl } })

async function expectRestoreOnlyWhenStopped(place, ...servers) {
  const file = join(folderForTest(), 'fair.backup')
  await succeeds(place, 'backup', file)
  await refuses(/a server is using it/, place, 'restore', file)
  for (const server of servers) await server.stop()
  await succeeds(place, 'restore', file)
}

it('runs two instances, a backup and a restore through PgBouncer in session mode', async () => {
  const place = await behindPgBouncer('pool_mode = session', 'default_pool_size = 25')
  const [one, other] = await Promise.all([serve(place), serve(place)])
  const fair = await createFair(one.url)
  const listener = await connect(other.url, fair)
  const door = await fair.pair({ role: 'door' })
  const scan = scanOf(ZOE.code)
  expect(await door.scan(scan)).toMatchObject([{ outcome: 'admitted' }])
  await listener.hears(scan)

  const db = openPostgres(place.databaseUrl, 'serving')
  const { rows } = await sql`show idle_in_transaction_session_timeout`.execute(db).finally(() => db.destroy())
  expect(rows).toEqual([{ idle_in_transaction_session_timeout: '10s' }])
  await expectRestoreOnlyWhenStopped(place, one, other)
})

it.each([
  [['pool_mode = transaction']],
  [['pool_mode = transaction', 'server_round_robin = 1']],
  [['pool_mode = transaction', 'default_pool_size = 1']],
  [['pool_mode = statement']],
])('refuses PgBouncer with %j, and makes no table', async settings => {
  const place = await behindPgBouncer(...settings)
  // Several idle sessions, as a pooler in use has them.
  await Promise.all([1, 2, 3].map(() => queryPostgres(place.databaseUrl, 'select pg_sleep(0.1)')))
  await refuses(/pooler in transaction mode.+pool_mode = session/, place, 'serve', '--port', '0')
  expect(await queryPostgres(place.databaseUrl, `select 1 from pg_tables where schemaname = 'public'`)).toEqual([])
})

it('refuses to restore under a server whose URL gives it another application_name', async () => {
  const { data, databaseUrl } = await newPlace()
  const place = { data, databaseUrl: `${databaseUrl}?application_name=fair` }
  const server = await serve(place)
  await createFair(server.url)
  await expectRestoreOnlyWhenStopped(place, server)
})
