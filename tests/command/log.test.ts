import { once } from 'node:events'
import { DatabaseError } from 'pg'
import { expect, it, onTestFinished, vi } from 'vitest'
import { logFault } from '#server/platform/log'
import { describeFault } from '#server/platform/log/fault'
import { client, createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { queryDatabase, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN, LAUNCHER } from '../support/server'
import { logOf } from './raw'

it('a whole fair with faults leaves no secret in the most talkative log', async () => {
  const server = await serverForTest({ flags: ['--log-level', 'debug'] })
  const greeting = server.output().length
  const fair = await createFair(server.url)
  const stand = await fair.addStand('Solar Sails')
  const invite = await fair.invite({ role: 'door' })
  const [door, seller] = [
    await fair.pair({ role: 'door' }, 'Dana Doorkeeper'),
    await fair.pair({ role: 'exhibitor', exhibitorId: stand.id }),
  ]
  const anyone = client(server.url)
  const day = () =>
    Promise.all([
      door.call('POST', '/scans', { scans: [scanOf(ZOE.code), scanOf(OMAR.code)] }),
      seller.call('POST', '/notes', { notes: [written({ code: ZOE.code, text: 'Wants a quote' })] }),
      anyone('POST', `/stands/${stand.id}/contacts`, written({ name: INES.name, email: INES.email, message: 'Call me' })),
      anyone('POST', '/invites/preview', { invite: invite.code }),
      fair.admin('GET', `${fair.path}/guests?q=${ZOE.email}`),
      fair.admin('GET', `${fair.path}/scans.csv`).catch(() => undefined),
      fair.admin('POST', `${fair.path}/guests`, { ...OMAR, status: OMAR.name }),
      door.call('POST', '/scans', `{"scans": ${ZOE.code}`),
      door.call('GET', `/${ZOE.code}`),
      client(server.url, `${door.token}x`)('GET', '/device'),
      fetch(`${server.url}/exhibitor/${stand.id}/notes?guest_code=${ZOE.code}`),
      fetch(`${server.url}/_nuxt/%E0${ZOE.code}`),
    ])
  await day()
  // SQLite now quotes the booking code in its message, and JSON.parse the email.
  await queryDatabase(server, `create trigger spoilt before insert on scans begin select json_extract('{}', new.code); end`)
  await queryDatabase(server, 'update guests set extra = email')
  await day()
  await queryDatabase(server, 'alter table scans rename to lost')
  await day()
  await Promise.all([once(server.child, 'close'), server.stop('SIGTERM')])

  const lines = logOf(server)
  for (const line of [
    { event: 'started', database: 'sqlite' },
    { event: 'request', operation: 'POST /scans', status: 200 },
    { event: 'refused', operation: 'GET /device', code: 'unknown_token' },
    { event: 'fault', operation: 'POST /scans', error: expect.objectContaining({ code: 'SQLITE_ERROR' }) },
    { event: 'fault', error: expect.objectContaining({ type: 'SyntaxError' }) },
    { event: 'fault', error: expect.objectContaining({ message: 'no such table: scans' }) },
    { event: 'stopped' },
  ])
    expect(lines).toContainEqual(expect.objectContaining({ level: expect.any(String), time: expect.any(String), ...line }))

  const log = server.output().slice(greeting)
  expect(
    log
      .trim()
      .split('\n')
      .filter(line => !line.startsWith('{"level"')),
  ).toEqual([])
  const personal = [ZOE, OMAR, INES].flatMap(Object.values).map(value => value.slice(0, 8))
  const secrets = [ADMIN_TOKEN, door.token, seller.token, invite.code, invite.url.split('#')[1], 'Dana', 'quote', '127.0.0.1']
  expect([...personal, ...secrets].filter(secret => log.includes(secret))).toEqual([])
})

it('an error is told by its kind and place, never by the values in it', async () => {
  const duplicate = Object.assign(new DatabaseError(`invalid input: "${ZOE.name}\n    at /${ZOE.code}:1:1"`, 0, 'error'), {
    code: '23505',
    constraint: 'guests_pkey',
    detail: `Key (email)=(${ZOE.email}) already exists.`,
  })
  const badUrl = await fetch('postgres://foyer:sesame@[').catch(error => error)
  const told = [new Error(duplicate.message, { cause: duplicate }), badUrl, ZOE.code, ZOE].map(error => describeFault(error))
  expect(JSON.stringify(told)).not.toMatch(new RegExp(`sesame|${Object.values(ZOE).join('|')}`))
  expect(told[0].cause).toMatchObject({ type: 'DatabaseError', code: '23505', constraint: 'guests_pkey' })
  expect(told[0].cause.stack[0]).toContain('log.test.ts')
})

it('a fault that repeats is written once, and then counted for each ten seconds', () => {
  vi.useFakeTimers()
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  onTestFinished(() => void (vi.useRealTimers(), write.mockRestore()))
  for (let count = 0; count < 250; count++) {
    logFault(new Error(`Lost ${count}`))
    vi.advanceTimersByTime(100)
  }
  vi.advanceTimersByTime(60_000)
  expect(write.mock.calls.map(([line]) => JSON.parse(line).repeats)).toEqual([undefined, 99, 100, 50])
})

it.each([
  ['a full disk', ['sh', '-c', 'exec "$@" 2>/dev/full', 'sh', process.execPath, LAUNCHER]],
  ['a closed pipe', undefined],
])('%s under the log stops no scan', async (_, command) => {
  const server = await serverForTest({ command, env: { FOYER_LOG_LEVEL: 'debug' } })
  server.child.stderr.destroy()
  const door = await (await createFair(server.url)).pair({ role: 'door' })
  expect(await door.scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'admitted' }])
  await server.stop('SIGTERM')
  expect(server.child.exitCode).toBe(0)
})
