// What only a data folder's own database can meet. tests/server/backup*.test.ts hold the rules of both databases.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, it } from 'vitest'
import { expectWholeFair, FIXTURE_FLAGS, unpack } from '../formats/server-fixture'
import { refuses, succeeds } from '../support/command'
import { folderForTest, queryDatabase, serverForTest } from '../support/running-server'

const oldPlace = () => ({ data: unpack('server/data-003.zip') })
const oldBackup = () => join(unpack('server/backup-003.zip'), 'fair.backup')
const migrationsOf = async place => (await queryDatabase(place, 'select name from kysely_migration')).length

it('of two commands that upgrade at once, one backs up first, and the three newest such backups stay', async () => {
  const place = oldPlace()
  const folder = join(place.data, 'backups')
  mkdirSync(folder)
  const earlier = ['before-restore-2001', 'before-upgrade-2001', 'before-upgrade-2002', 'before-upgrade-2003']
  for (const name of earlier) writeFileSync(join(folder, name), '')
  const runs = await Promise.all([succeeds(place, 'invite'), succeeds(place, 'invite')])
  const files = runs.flatMap(({ stderr }) => /backup from before is in (.+)/.exec(stderr)?.[1] ?? [])
  expect(files).toHaveLength(1)
  expect(readdirSync(folder).map(name => join(folder, name))).toEqual(
    [...earlier.toSpliced(1, 1).map(name => join(folder, name)), ...files].sort(),
  )

  // The way back to a release that has no `foyer restore`.
  const byHand = { data: folderForTest() }
  copyFileSync(files[0], join(byHand.data, 'foyer.sqlite'))
  expect(await migrationsOf(byHand)).toBe(3)
  await expectWholeFair((await serverForTest({ ...byHand, flags: FIXTURE_FLAGS })).url, { reset: true })
  await refuses(/a file of an installation's database/, place, 'backup', join(byHand.data, 'foyer.sqlite'))
})

it('upgrades neither for a backup nor without one, unless told to', async () => {
  const place = oldPlace()
  writeFileSync(join(place.data, 'backups'), 'A file where the folder should be.')
  await Promise.all([
    succeeds(place, 'backup', join(folderForTest(), 'fair.backup')),
    refuses(/a file of an installation's database/, place, 'backup', join(place.data, 'foyer.sqlite-journal')),
    refuses(/backup before that cannot be written .+ FOYER_UPGRADE_BACKUP=off/, place, 'invite'),
  ])
  expect(await migrationsOf(place)).toBe(3)
  await succeeds({ ...place, env: { FOYER_UPGRADE_BACKUP: 'off' } }, 'invite')
  expect(await migrationsOf(place)).toBeGreaterThan(3)
})

it('restores over a damaged database and a strange authority, and sets both aside', async () => {
  const data = folderForTest()
  writeFileSync(join(data, 'foyer.sqlite'), 'These bytes are no database at all.')
  mkdirSync(join(data, 'lan'))
  writeFileSync(join(data, 'lan/fair.example.pem'), 'No phone trusts this one.')
  const { stdout } = await succeeds({ data }, 'restore', oldBackup())
  expect(readFileSync(join(/damaged, and is kept in (.+)/.exec(stdout)[1], 'foyer.sqlite'), 'utf8')).toContain('no database')
  expect(readdirSync(join(data, 'lan')).map(name => readFileSync(join(data, 'lan', name), 'utf8'))).toEqual([
    expect.stringContaining('certificate authority'),
    'No phone trusts this one.',
  ])
  expect(await queryDatabase({ data }, 'select id from events')).toHaveLength(1)
})

it('restores over the database of a newer version, which is the way back from an upgrade', async () => {
  const place = oldPlace()
  await succeeds({ ...place, env: { FOYER_UPGRADE_BACKUP: 'off' } }, 'invite')
  await queryDatabase(place, `insert into kysely_migration values ('999-later', '2099-01-01T00:00:00.000Z')`)
  expect((await succeeds(place, 'restore', oldBackup())).stdout).toContain('Carried over')
  await succeeds(place, 'invite')
})

it('makes no data folder for a mistyped command', async () => {
  const place = { data: join(folderForTest(), 'new') }
  await Promise.all([
    refuses(/Name the backup's file/, place, 'backup'),
    refuses(/Unknown argument "two"/, place, 'backup', 'one', 'two'),
    refuses(/no such file/, place, 'restore', join(place.data, 'none')),
    refuses(/it is a database, and no backup/, place, 'restore', join(oldPlace().data, 'foyer.sqlite')),
    refuses(/Set DATABASE_URL/, place, 'move'),
  ])
  expect(existsSync(place.data)).toBe(false)
})

it('checks a file before it changes anything', async () => {
  const place = { data: folderForTest() }
  await succeeds(place, 'invite')
  const folder = folderForTest()
  const good = readFileSync(oldBackup())
  const fileOf = (name, bytes) => (writeFileSync(join(folder, name), bytes), join(folder, name))
  const newer = new Sqlite(fileOf('newer', good))
  newer.exec(`insert into kysely_migration values ('999-later', '2099-01-01T00:00:00.000Z')`).close()

  await Promise.all([
    refuses(/cut short/, place, 'restore', fileOf('short', good.subarray(0, -10))),
    refuses(/it is damaged/, place, 'restore', fileOf('spoilt', Buffer.from(good).fill(7, 40_960, 49_152))),
    refuses(/no backup of Foyer/, place, 'restore', fileOf('list', 'code,name')),
    refuses(/a newer version of Foyer made it/, place, 'restore', newer.name),
  ])
  expect(await queryDatabase(place, 'select id from invites')).toHaveLength(1)
  expect(readdirSync(place.data).filter(name => !name.startsWith('foyer.sqlite'))).toEqual([])
})
