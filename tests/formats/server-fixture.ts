// The fixtures are what a release wrote, and later versions must pass these checks unchanged. Add fixtures, and never remake one.
//   server/data-003.zip    a data folder at migration 003, as kill -9 left it. Its webhook and its broker are paused.
//   server/backup-003.zip  what `foyer backup` made of that folder, with a file in lan/
//   server/known.json      what its devices hold, and what the release answered
import { hkdfSync } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect } from 'vitest'
import { openBox } from '~/offline/seals'
import { client, guestList, scanOf, written, ZOE } from '../support/fair'
import { folderForTest } from '../support/running-server'

export const known = JSON.parse(readFileSync(new URL('server/known.json', import.meta.url), 'utf8'))
export const FIXTURE_FLAGS = ['--public-url', 'https://fair.example']

/** Gives a new folder with the archive's files in it. */
export function unpack(archive) {
  const folder = folderForTest()
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(new URL(archive, import.meta.url)))))
    writeFileSync(join(folder, name), bytes)
  return folder
}

/** All of the fixture's fair is there and works. After a restore, phones are told to `reset`. */
export async function expectWholeFair(url, { reset }) {
  const { path, tokens, cursors, stand, picture } = known
  const as = role => client(url, tokens[role])
  const [organiser, door, anyone] = [as('organiser'), as('door'), client(url)]
  for (const [route, answer] of Object.entries(known.answers))
    expect((await organiser('GET', route)).body, route).toMatchObject(answer)

  const card = await fetch(`${url}/api/v1${path}/exhibitors/${stand.id}/pictures/${picture.id}`, {
    headers: { authorization: `Bearer ${tokens.stand}` },
  })
  expect(Buffer.from(await card.arrayBuffer()).toString('base64')).toBe(picture.base64)

  expect((await as('revoked')('GET', '/device')).body).toMatchObject({ error: { code: 'revoked_token' } })
  expect((await as('guest')('GET', `${path}/sync`)).body.fair.me).toMatchObject(known.me)
  const { roster } = (await door('GET', `${path}/sync?cursor=${cursors.door}`)).body
  expect(roster).toMatchObject(reset ? { reset } : { reset, guests: [] })
  expect((await as('stand')('GET', `${path}/sync?cursor=${cursors.stand}`)).body.stand).toMatchObject({ reset })

  const seals = new Map((await as('stand')('GET', `${path}/sync`)).body.stand.sealed.flatMap(guest => guest.seals))
  const sealId = Buffer.from(hkdfSync('sha256', ZOE.code, stand.salt, 'foyer seal id', 12)).toString('base64')
  expect(await openBox(stand.salt, ZOE.code, seals.get(sealId))).toMatchObject({ name: ZOE.name })

  const scans = [known.sentScan, ...known.badges.map(({ code }) => scanOf(code))]
  expect((await door('POST', '/scans', { scans })).body.results).toMatchObject(
    [{ outcome: 'admitted' }, ...known.badges].map(({ outcome }) => ({ outcome })),
  )
  expect((await organiser('GET', `${path}/scans`)).body.items.filter(({ id }) => id === known.sentScan.id)).toHaveLength(1)
  expect((await organiser('GET', `${path}/guests?q=田中`)).body.items).toMatchObject([{ name: '田中 芽衣' }])
  expect((await organiser('POST', `${path}/guests/import`, guestList([known.erased]))).body).toMatchObject({ created: 0 })

  const invite = new URL(known.guestInvite.url).hash.slice(1)
  expect((await anyone('POST', '/devices', { invite, name: 'A phone' })).body).toMatchObject({
    guestId: known.guestInvite.guestId,
  })
  expect(await (await fetch(url + new URL(stand.url).pathname)).text()).toContain('id="__nuxt"')
  const form = written({ name: 'A visitor', email: 'visitor@example.org' })
  expect((await anyone('POST', `/stands/${stand.id}/contacts`, form)).body.results).toMatchObject([{ outcome: 'stored' }])
}
