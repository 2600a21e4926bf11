import { expect, it, onTestFinished } from 'vitest'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { connect, soon } from '../support/feed'
import { databaseIn, freePort, queryPostgres, startPostgres } from '../support/postgres'
import { startReceiver } from '../support/receivers'
import { serverForTest } from '../support/running-server'
import { startServer } from '../support/server'

it('answers 503 while the database is gone, signs nobody out, and goes on by itself once it is back', async () => {
  const postgres = await startPostgres()
  onTestFinished(postgres.stop)
  // The setting that would lose commits in a crash, were it followed.
  await queryPostgres(postgres.url, 'alter database postgres set synchronous_commit = off')
  await queryPostgres(postgres.url, "alter system set wal_writer_delay = '10s'")
  await queryPostgres(postgres.url, 'select pg_reload_conf()')
  const server = await serverForTest({ flags: ['--allow-private-targets'], env: { DATABASE_URL: postgres.url } })
  const far = await startReceiver()
  onTestFinished(far.stop)
  const fair = await createFair(server.url)
  const door = await fair.pair({ role: 'door' })
  await fair.admin('POST', `${fair.path}/destinations`, { url: far.url })
  const listener = await connect(server.url, fair)
  const [before, during, after] = [ZOE, OMAR, INES].map(({ code }) => scanOf(code))
  await door.scan(before)

  await postgres.crash()
  const calls = [
    ['POST', '/scans', { scans: [during] }],
    ['GET', `${fair.path}/sync`],
    ['GET', '/health'],
  ]
  for (const call of calls) {
    const { status, headers, body } = await door.call(...call)
    expect([status, headers.get('retry-after'), body.error.code]).toEqual([503, '2', 'storage_down'])
  }
  expect(await listener.closed).toBe(1011)

  await postgres.resume()
  await soon(async () => expect(await door.scan(during, after)).toMatchObject([{ outcome: 'admitted' }, { outcome: 'admitted' }]))
  const ids = [before.id, during.id, after.id]
  expect((await fair.scans()).map(({ id }) => id)).toEqual(ids)
  await soon(() => expect([...new Set(far.taken.map(({ data }) => data.id))]).toEqual(ids))
  expect(server.output()).not.toContain(new URL(postgres.url).password)
})

it('names the cause, and never the password, when it cannot use DATABASE_URL', async () => {
  const url = new URL(await databaseIn(process.env.TEST_POSTGRES))
  const changed = parts => Object.assign(new URL(url), parts).href
  const causes = [
    [changed({ password: `${url.password}x` }), 'password authentication failed'],
    [changed({ pathname: '/absent' }), 'database "absent" does not exist'],
    [changed({ port: await freePort() }), 'ECONNREFUSED'],
    [url.href.replace('postgres:', 'mysql:'), 'DATABASE_URL must be like postgres://'],
  ]
  for (const [DATABASE_URL, cause] of causes) {
    const { message } = await startServer({ env: { DATABASE_URL } }).catch(error => error)
    expect(message).toContain(cause)
    expect(message).not.toContain(url.password)
  }
})
