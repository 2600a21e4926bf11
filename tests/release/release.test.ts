import { rmSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { startNetwork } from '../browser/support/network'
import { startStation, until } from '../station/station'
import { createFair, INES, OMAR, written, ZOE } from '../support/fair'
import { folderForTest, serverForFile } from '../support/running-server'
import { scratchFolder } from '../support/server'
import { buildRelease, hasRelease } from './release'

const { url } = await serverForFile()

describe.runIf(hasRelease)('devices that have not updated', () => {
  const folder = scratchFolder()
  let release
  beforeAll(async () => void (release = await buildRelease(folder)))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  it('a door phone pairs, admits online and offline, and sends', async () => {
    const fair = await createFair(url)
    const phone = await release.pairPhone(url, (await fair.invite({ role: 'door' })).code)
    expect(await phone.checkIn(ZOE.code)).toMatchObject({ outcome: 'admitted', guest: { name: ZOE.name } })
    phone.isOnline = false
    expect(await phone.checkIn(ZOE.code)).toMatchObject({ outcome: 'already_in' })
    expect(await phone.checkIn(OMAR.code)).toMatchObject({ outcome: 'admitted' })
    phone.isOnline = true
    await phone.sync()
    expect(await phone.app.countItems()).toMatchObject({ unsent: 0, rejected: 0 })
    expect(await fair.attendance()).toMatchObject({ checkedIn: 2, conflicts: 0 })
  })

  it("a stand's phone sends its notes, and is told in its own words of a lead that the server lacks", async () => {
    const fair = await createFair(url)
    const stand = await fair.addStand('Ours')
    const { app, sync } = await release.pairPhone(url, (await fair.invite({ role: 'exhibitor', exhibitorId: stand.id })).code)
    const { identity } = await app.loadPhone()
    for (const about of [{ code: ZOE.code }, { leadId: written().id }])
      await app.commit(app.newItem(identity, { kind: 'note', body: written({ ...about, text: 'Call back' }) }))
    await sync()
    expect(await fair.leads(stand)).toMatchObject([{ name: ZOE.name, notes: [{ text: 'Call back' }] }])
    expect(await app.itemsIn('rejected')).toMatchObject([{ reason: expect.stringContaining('leadId names no lead') }])
  })

  it('a station admits online and offline, and its update sends what it left unsent', async () => {
    const [fair, network, cwd] = [await createFair(url), await startNetwork(url), folderForTest()]
    onTestFinished(network.stop)
    const flags = ['--server', network.url, '--invite', (await fair.invite({ role: 'door' })).code, '--json']
    const station = startStation(flags, { cwd, launcher: release.launcher })
    await station.says(/ready for offline/)
    expect(await station.scan(ZOE.code)).toMatchObject({ outcome: 'admitted' })
    await until(async () => expect(await fair.scans()).toHaveLength(1))
    network.mode = 'login'
    expect(await station.scan(INES.code)).toMatchObject({ outcome: 'admitted', decidedBy: 'station' })
    await station.kill()

    network.mode = 'up'
    expect(await startStation(flags, { cwd }).scan(INES.code)).toMatchObject({ outcome: 'already_in' })
    await until(async () => expect(await fair.attendance()).toMatchObject({ checkedIn: 2, conflicts: 0 }))
  })
})
