import { rmSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { startNetwork } from '../browser/support/network'
import { startStation, until } from '../station/station'
import { createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { createFairWithRooms, FRIDA } from '../support/rooms'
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

  describe('at a fair with days, rooms and groups', () => {
    const outdated = async fair => (await fair.devices()).filter(device => device.outdated).length

    it("a phone at the entrance admits yesterday's guest and a group, and is told to update", async () => {
      const fair = await createFairWithRooms(url)
      const phone = await release.pairPhone(url, (await fair.invite({ role: 'door' })).code)
      const outcomes = async (...guests) => {
        const verdicts = []
        for (const { code } of guests) verdicts.push(await phone.checkIn(code))
        return verdicts.map(({ outcome }) => outcome)
      }
      expect((await phone.app.loadPhone()).fair.name).toMatch(/^Update Foyer/)
      expect(await outcomes(OMAR, OMAR, OMAR, FRIDA)).toEqual(['admitted', 'admitted', 'already_in', 'outside_hours'])
      await (await fair.pair({ role: 'door', gateId: fair.lounge.id })).scan(scanOf(INES.code))
      await phone.sync()

      phone.isOnline = false
      expect(await phone.checkIn(ZOE.code)).toMatchObject({ outcome: 'admitted', guest: { attention: 'Shirt: M' } })
      expect(await outcomes(ZOE, INES, OMAR)).toEqual(['already_in', 'admitted', 'already_in'])
      phone.isOnline = true
      await phone.sync()
      expect(await phone.app.countItems()).toMatchObject({ unsent: 0, rejected: 0 })
      expect(await fair.attendance()).toMatchObject({ checkedIn: 3, conflicts: 0 })
      expect(await outdated(fair)).toBe(1)
    })

    it('a phone at a room knows that a guest who left the grounds has left the room', async () => {
      const fair = await createFairWithRooms(url)
      const door = await fair.pair({ role: 'door' })
      await door.scan(scanOf(ZOE.code), scanOf(ZOE.code, { gateId: fair.lounge.id }), scanOf(ZOE.code, { direction: 'out' }))
      await door.scan(scanOf(ZOE.code))
      const phone = await release.pairPhone(url, (await fair.invite({ role: 'door', gateId: fair.lounge.id })).code)
      phone.isOnline = false
      expect((await phone.checkIn(ZOE.code)).outcome).toBe('admitted')
      expect((await phone.checkIn(ZOE.code)).outcome).toBe('already_in')
    })

    it("a station's scans count in the room's session, its offline mistakes are flagged, and it is told to update", async () => {
      const [fair, network, cwd] = [await createFairWithRooms(url), await startNetwork(url), folderForTest()]
      onTestFinished(network.stop)
      const invite = await fair.invite({ role: 'door', gateId: fair.stage.id })
      const flags = ['--server', network.url, '--invite', invite.code, '--json']
      const station = startStation(flags, { cwd, launcher: release.launcher })
      await station.says(/Update Foyer/)
      await station.says(/ready for offline/)
      expect(await station.scan(ZOE.code)).toMatchObject({ outcome: 'admitted' })
      network.mode = 'login'
      expect(await station.scan(INES.code)).toMatchObject({ outcome: 'admitted', decidedBy: 'station' })
      expect(await station.scan(OMAR.code)).toMatchObject({ outcome: 'admitted', decidedBy: 'station' })
      network.mode = 'up'
      await until(async () =>
        expect((await fair.scans()).slice(1)).toMatchObject([
          { areaId: fair.session.id, conflict: false },
          { areaId: fair.session.id, conflict: true, cause: 'not_booked' },
          { areaId: fair.session.id, conflict: true, cause: 'full' },
        ]),
      )
      expect(await outdated(fair)).toBe(1)
      await station.kill()

      const updated = startStation(flags, { cwd })
      await until(async () => expect(await outdated(fair)).toBe(0))
      expect(await updated.end()).toMatchObject({ status: 0 })
    })
  })
})
