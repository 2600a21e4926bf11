import { expect, it } from 'vitest'
import { client, createFair, scanOf, ZOE } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN, LAUNCHER } from '../support/server'

// Checkpoints keep the write-ahead log short, so the database itself must outgrow the limit.
const LONG_CODE = '語'.repeat(512)

it('answers 503 when it can write no more, and keeps exactly what it acknowledged', async () => {
  const data = folderForTest()
  // A limit on the size of its files fails its writes as a full disk does, and needs no disk of its own.
  const command = ['sh', '-c', 'ulimit -f 2400 && exec "$@"', 'sh', process.execPath, LAUNCHER]
  const cramped = await serverForTest({ data, command })
  const fair = await createFair(cramped.url)
  const door = await fair.pair({ role: 'door' })
  const acknowledged = []
  let scans, reply
  do {
    scans = [scanOf(ZOE.code), ...Array.from({ length: 4 }, () => scanOf(LONG_CODE))]
    reply = await door.call('POST', '/scans', { scans })
  } while (reply.status === 200 && acknowledged.push(...scans) < 900)
  expect([reply.status, reply.body.error?.code]).toEqual([503, expect.stringMatching(/^storage_/)])
  expect(acknowledged.length).toBeGreaterThan(0)
  expect(await fair.attendance()).toMatchObject({ checkedIn: 1 })

  await cramped.stop()
  const { url } = await serverForTest({ data })
  const stored = async () =>
    (await client(url, ADMIN_TOKEN)('GET', `${fair.path}/scans?limit=1000`)).body.items.map(({ id }) => id)
  expect(await stored()).toEqual(acknowledged.map(({ id }) => id))
  await client(url, door.token)('POST', '/scans', { scans })
  expect(await stored()).toEqual([...acknowledged, ...scans].map(({ id }) => id))
})
