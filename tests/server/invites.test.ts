import { expect, it } from 'vitest'
import { succeeds } from '../support/command'
import { client } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'
import { openStand } from '../support/stand'

const codeIn = output => /into the app: (\S+)/.exec(output)[1]
const pair = async (url, invite) => {
  const { body } = await client(url)('POST', '/devices', { invite, name: 'A phone' })
  return body.error?.code ?? body.role
}

it("revoking a device ends the invites that it made, but no colleague's and no poster's", async () => {
  const { url } = await serverForTest()
  const { fair, path, ida, join } = await openStand(url)
  const [kim, laptop] = [await join('Kim'), await fair.pair({ role: 'organiser' })]
  const invite = async ({ call }, at, wish) => (await call('POST', `${at}/invites`, wish)).body.code
  const [{ id: guestId }] = await fair.guests()
  const ended = [await invite(ida, path)]
  for (const wish of [{ role: 'organiser' }, { role: 'door', team: true }, { role: 'guest', guestId }])
    ended.push(await invite(laptop, fair.path, wish))
  const [colleagues, poster] = [await invite(kim, path), await invite(laptop, fair.path, { role: 'guest' })]

  for (const { id } of [ida, laptop]) await fair.admin('DELETE', `/devices/${id}`)
  expect((await fair.admin('GET', `${fair.path}/invites`)).body.items).toHaveLength(2)
  for (const code of ended) expect(await pair(url, code)).toBe('revoked_invite')
  expect([await pair(url, colleagues), await pair(url, poster)]).toEqual(['exhibitor', 'guest'])
})

it("a start's invite replaces the last one, and ends when an organiser pairs by another", async () => {
  const data = folderForTest()
  const first = await serverForTest({ data })
  const asked = [await succeeds(first, 'invite'), await succeeds(first, 'invite')].map(({ stdout }) => codeIn(stdout))
  await first.stop()
  const { url, output } = await serverForTest({ data })
  expect(await pair(url, codeIn(first.output()))).toBe('revoked_invite')
  expect((await client(url)('POST', '/invites/preview', { invite: codeIn(output()) })).body.role).toBe('organiser')

  expect(await pair(url, asked[0])).toBe('organiser')
  expect([await pair(url, codeIn(output())), await pair(url, asked[1])]).toEqual(['revoked_invite', 'organiser'])
})
