// In the fixture, guessable codes are closed, and guests 1002 to 1004 also have safe ones. A stand has scanned 1001 to 1003,
// the organiser has allowed 1002, and the stand's phone has made an invite.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { unpack } from '../formats/server-fixture'
import { newPlace, succeeds } from '../support/command'
import { client } from '../support/fair'
import { queryDatabase, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const { path, device, invite } = JSON.parse(readFileSync(new URL('../formats/server/known-005.json', import.meta.url), 'utf8'))

it('restores a backup of migration 005 with its closed codes, held-back leads and makers of invites', async () => {
  const place = await newPlace()
  await succeeds(place, 'restore', join(unpack('server/backup-005.zip'), 'fair.backup'))
  const { url } = await serverForTest({ data: place.data })
  const [admin, stand] = [client(url, ADMIN_TOKEN), client(url, device.token)]
  const names = async () => (await stand('GET', `${path}/leads`)).body.items.map(({ name }) => name).sort()

  expect(await names()).toEqual(['', 'Guest 1001', 'Guest 1002'])
  expect((await stand('POST', '/badges/lookup', { code: '1002' })).body.name).toBe('Guest 1002')
  expect((await stand('POST', '/badges/lookup', { code: '1004' })).body).toMatchObject({ name: '', isHeldBack: true })
  await admin('POST', `${path}/allowances`, { guests: 1 })
  expect(await names()).toEqual(['Guest 1001', 'Guest 1002', 'Guest 1003'])

  await admin('DELETE', `/devices/${device.id}`)
  expect(await queryDatabase(place, 'select id from invites where id = ? and revokedAt is not null', invite)).toHaveLength(1)
})
