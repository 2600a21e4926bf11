import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, it } from 'vitest'
import { migrate } from '#server/platform/db/migrate'
import { openPostgres } from '#server/platform/db/postgres'
import { expectWholeFair, FIXTURE_FLAGS, known, unpack } from '../formats/server-fixture'
import { newPlace, refuses, succeeds } from '../support/command'
import { client } from '../support/fair'
import { databaseIn, queryPostgres } from '../support/postgres'
import { folderForTest, queryDatabase, serverForTest } from '../support/running-server'

const oldPlace = async () => ({ data: unpack('server/data-003.zip'), databaseUrl: await databaseIn(process.env.TEST_POSTGRES) })
const serve = ({ data, databaseUrl = '' }, ...flags) =>
  serverForTest({ data, flags: [...FIXTURE_FLAGS, ...flags], env: { DATABASE_URL: databaseUrl } })
const tablesIn = async ({ databaseUrl }) =>
  (await queryPostgres(databaseUrl, `select tablename from pg_tables where schemaname = 'public'`)).map(row => row.tablename)

it('moves a released folder with no resync, warns of the wrong database before and after, and has a way back', async () => {
  const place = await oldPlace()
  const folder = { data: place.data }
  const tooEarly = await serve(place, '--demo')
  expect(tooEarly.output()).toMatch(/no event of yours.+foyer move/)
  await tooEarly.stop()

  expect((await succeeds(place, 'move')).stdout).toContain('1 event, 12 guests, 16 scans and 1 picture')
  expect(await queryDatabase(folder, 'select name from kysely_migration'), 'the source is not even upgraded').toHaveLength(3)
  expect(await queryDatabase(place, `select 1 from pg_stats where tablename = 'guests'`)).not.toEqual([])
  await refuses(/already holds an event/, place, 'move')
  const moved = await serve(place)
  expect(moved.output()).not.toContain('foyer move')
  await expectWholeFair(moved.url, { reset: false })

  const stale = await serve(folder)
  expect(stale.output()).toMatch(/was moved to PostgreSQL at 127\.0\.0\.1.+Set DATABASE_URL/)
  await refuses(/a server is using it/, place, 'move')
  await stale.stop()

  const { id } = (await client(moved.url, known.tokens.door)('GET', '/device')).body
  await client(moved.url, known.tokens.organiser)('DELETE', `/devices/${id}`)
  const file = join(folderForTest(), 'fair.backup')
  await succeeds(place, 'backup', file)
  const inBackup = new Sqlite(file, { readonly: true }).prepare(`select name from sqlite_schema where type = 'table'`)
  expect(inBackup.pluck().all(), 'no table is forgotten').toEqual(expect.arrayContaining(await tablesIn(place)))
  expect((await succeeds(folder, 'restore', file)).stdout).not.toContain('Carried over')
  expect(await queryDatabase(folder, 'select id from devices where id = ? and revokedAt is not null', id)).toHaveLength(1)
  expect(existsSync(join(place.data, 'moved.txt'))).toBe(false)
})

it('leaves PostgreSQL empty when a row cannot be moved', async () => {
  const place = await oldPlace()
  await queryDatabase({ data: place.data }, `update scans set conflict = 'no number'`)
  await refuses(/Cannot move .+no number/, place, 'move')
  expect(await tablesIn(place)).toEqual([])
  expect(readdirSync(place.data)).toEqual(['foyer.sqlite'])
})

it('of instances that upgrade at once, one backs up first', async () => {
  const place = await newPlace()
  const db = openPostgres(place.databaseUrl)
  await migrate(db, '003-integrations')
  await db.destroy()
  await queryDatabase(place, `insert into events values ('fair', 'Fair', 'UTC', 0, '[]', '[]', '[]', 1, 0, 0)`)
  await Promise.all([succeeds(place, 'invite'), succeeds(place, 'invite')])
  const files = readdirSync(join(place.data, 'backups'))
  expect(files).toHaveLength(1)
  const backup = new Sqlite(join(place.data, 'backups', files[0]), { readonly: true })
  expect(backup.prepare('select count(*) from kysely_migration, events').pluck().get()).toBe(3)
})

it('refuses an encoding other than UTF8, and shows no password', async () => {
  const url = new URL('latin', process.env.TEST_POSTGRES)
  await queryPostgres(process.env.TEST_POSTGRES, `create database latin encoding 'LATIN1' template template0`)
  const place = { data: unpack('server/data-003.zip'), databaseUrl: url.href }
  const lines = await Promise.all([
    refuses(/encoding is LATIN1, and Foyer needs UTF8/, place, 'invite'),
    refuses(/encoding is LATIN1/, place, 'move'),
    refuses(/percent-encoded/, { ...place, databaseUrl: `postgres://${url.host}/${url.password}@${url.host}/latin` }, 'invite'),
  ])
  expect(lines.join()).not.toContain(url.password)
  expect(await tablesIn(place)).toEqual([])
})
