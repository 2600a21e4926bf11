import { execFileSync } from 'node:child_process'
import { chownSync, copyFileSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { unpack } from '../formats/server-fixture'
import { refuses, succeeds } from '../support/command'
import { client, createFair } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'

const oldBackup = () => join(unpack('server/backup-003.zip'), 'fair.backup')
const pairByLink = (url, output) => client(url)('POST', '/devices', { invite: /\/pair#(\S+)/.exec(output)[1], name: 'Laptop' })

it("prints a hint that a shell runs from any folder, whatever the data folder's name is", async () => {
  const data = join(folderForTest(), `Zoë's "fair" $HOME; *`)
  const env = { PATH: folderForTest() }
  symlinkSync(process.execPath, join(env.PATH, 'node'))
  const first = await serverForTest({ data })
  await pairByLink(first.url, first.output())
  await first.stop()

  const server = await serverForTest({ data, env })
  const [, args, program] = /run: foyer (.+)\n.+type: (.+)/.exec(server.output())
  const cwd = folderForTest()
  const printed = execFileSync('/bin/sh', ['-c', `${program} ${args}`], { cwd, env, encoding: 'utf8' })
  expect((await pairByLink(server.url, printed)).body.role).toBe('organiser')
  expect(readdirSync(cwd)).toEqual([])
})

it('warns at each invite until a server has run on the folder', async () => {
  const place = { data: folderForTest() }
  for (const time of ['first', 'second'])
    expect((await succeeds(place, 'invite')).stderr, time).toContain(`No server has ever run on ${place.data}`)
  await serverForTest(place)
  expect((await succeeds(place, 'invite')).stderr).toBe('')
})

it('replaces the backup of a fair with that of no fair only with --force', async () => {
  const [place, file] = [{ data: folderForTest() }, oldBackup()]
  const before = readFileSync(file)
  const isRefused = () => refuses(/holds guests of yours, and this installation has none.+--force/, place, 'backup', file)
  await succeeds(place, 'invite')
  await isRefused()
  const server = await serverForTest({ ...place, flags: ['--demo'] })
  await isRefused()
  await createFair(server.url, { guests: [] })
  await isRefused()
  expect(readFileSync(file).equals(before)).toBe(true)

  await succeeds(place, 'backup', '--force', file)
  expect(readFileSync(file).equals(before)).toBe(false)
  await succeeds(place, 'backup', file)
  writeFileSync(file, Buffer.from(before).fill(7, 100))
  await succeeds(place, 'backup', file)
})

it('refuses a second server on a folder, by any path, and takes one again after kill -9', async () => {
  const data = folderForTest()
  const link = join(folderForTest(), 'link')
  symlinkSync(data, link)
  const first = await serverForTest({ data })
  await Promise.all([data, link].map(data => refuses(/Another server is already running/, { data }, 'serve', '--port', '0')))
  expect((await succeeds({ data }, 'invite')).stdout).toContain(`${first.url}/pair#`)
  await first.stop('SIGKILL')

  const starts = await Promise.allSettled([serverForTest({ data }), serverForTest({ data })])
  expect(starts.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
})

describe.runIf(process.getuid?.() === 0)("as root, in the service's folder", () => {
  const SERVICE = 65534
  function servicePlace() {
    const data = folderForTest()
    chownSync(data, SERVICE, SERVICE)
    return { data }
  }
  const rootsFiles = ({ data }) =>
    readdirSync(data, { recursive: true }).filter(name => statSync(join(data, name)).uid !== SERVICE)

  it("a restore leaves every file of Foyer's to the service, and no other", async () => {
    const place = servicePlace()
    copyFileSync(oldBackup(), join(place.data, 'mine.backup'))
    for (const time of ['into an empty folder', 'over an installation']) {
      expect((await succeeds(place, 'restore', join(place.data, 'mine.backup'))).stdout).not.toContain('chown')
      expect(rootsFiles(place), time).toEqual(['mine.backup'])
    }
    expect(readdirSync(place.data)).toEqual(expect.arrayContaining(['backups', 'foyer.sqlite', 'lan']))
  })

  it('so do an invite and a server', async () => {
    const place = servicePlace()
    await succeeds(place, 'invite')
    expect(rootsFiles(place)).toEqual([])
    await (await serverForTest(place)).stop('SIGTERM')
    expect(rootsFiles(place)).toEqual([])
  })

  it('a restore that makes the folder says how to hand it over', async () => {
    const file = oldBackup()
    const data = join(dirname(file), 'new')
    expect((await succeeds({ data }, 'restore', file)).stdout).toContain(`chown -R USER: ${data}`)
  })
})
