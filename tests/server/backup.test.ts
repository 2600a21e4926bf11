import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, it } from 'vitest'
import { expectWholeFair, FIXTURE_FLAGS, unpack } from '../formats/server-fixture'
import { newPlace, refuses, succeeds } from '../support/command'
import { createFair, scanOf } from '../support/fair'
import { folderForTest, queryDatabase, serverForTest } from '../support/running-server'

const oldBackup = () => join(unpack('server/backup-003.zip'), 'fair.backup')

it('restores a backup of migration 003, and a backup of that holds all of it again', async () => {
  const [first, second] = [await newPlace(), await newPlace()]
  const { stdout } = await succeeds(first, 'restore', oldBackup())
  expect(stdout).toMatch(/1 event, 12 guests, 16 scans and 1 picture[^]*Erase again/)
  const file = join(folderForTest(), 'again')
  await succeeds(first, 'backup', file)

  // Always into SQLite, so that on PostgreSQL this is the way there and back.
  await succeeds({ data: second.data }, 'restore', file)
  const lanFile = join(second.data, 'lan/fair.example.pem')
  expect(readFileSync(lanFile, 'utf8')).toContain('certificate authority')
  for (const secret of [file, lanFile]) expect(statSync(secret).mode & 0o777).toBe(0o600)
  for (const { data, databaseUrl = '' } of [first, ...(first.databaseUrl ? [{ data: second.data }] : [])]) {
    const { url } = await serverForTest({ data, flags: FIXTURE_FLAGS, env: { DATABASE_URL: databaseUrl } })
    await expectWholeFair(url, { reset: true })
  }
})

it('backs up one moment of a server whose doors go on scanning, and overwrites only a backup', async () => {
  const server = await serverForTest()
  const guests = Array.from({ length: 1200 }, (_, index) => ({ code: `GUEST${index}`, name: `Guest ${index}` }))
  const fair = await createFair(server.url, { guests })
  const door = await fair.pair({ role: 'door' })
  const folder = folderForTest()
  const file = join(folder, 'fair.backup')
  writeFileSync(file, readFileSync(oldBackup()))

  let [answered, isDone] = [0, false]
  const scanNext = async () => {
    expect(await door.scan(scanOf(guests[answered].code))).toMatchObject([{ outcome: 'admitted' }])
    answered++
  }
  await scanNext()
  const backingUp = succeeds(server, 'backup', file).finally(() => (isDone = true))
  while (!isDone && answered < guests.length) await scanNext()
  await backingUp

  const backup = new Sqlite(file, { readonly: true })
  const number = query => backup.prepare(query).pluck().get()
  expect(number('select count(*) from guests')).toBe(guests.length)
  expect(number('select count(*) from scans')).toBeGreaterThan(0)
  expect(number('select count(*) from scans')).toBe(number('select sum(inside) from guests'))
  expect(number('select counter from events')).toBe(number('select max(version) from guests'))
  backup.close()
  expect(readdirSync(folder)).toEqual(['fair.backup'])

  writeFileSync(join(folder, 'guests.csv'), 'code,name')
  await Promise.all([
    refuses(/is no backup of Foyer/, server, 'backup', join(folder, 'guests.csv')),
    refuses(/there is no folder/, server, 'backup', join(folder, 'none/fair.backup')),
    refuses(/a server is using it/, server, 'restore', file),
  ])
  expect(readFileSync(join(folder, 'guests.csv'), 'utf8')).toBe('code,name')
})

it('keeps the last backup where there is no installation, or one of a newer version, which nothing opens', async () => {
  const place = await newPlace()
  const file = oldBackup()
  const before = readFileSync(file)
  await refuses(/no installation/i, place, 'backup', file)
  expect(readdirSync(place.data)).toEqual([])

  await succeeds(place, 'invite')
  await queryDatabase(place, 'insert into kysely_migration values (?, ?)', '999-later', '2099-01-01T00:00:00.000Z')
  await Promise.all([
    refuses(/newer version of Foyer\. Back it up with that/, place, 'backup', file),
    refuses(/newer version of Foyer\. Install that version again/, place, 'serve', '--port', '0'),
  ])
  expect(readFileSync(file).equals(before)).toBe(true)
  expect(await queryDatabase(place, 'select id from invites')).toHaveLength(1)
})
