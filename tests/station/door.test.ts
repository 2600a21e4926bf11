import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, it, onTestFinished } from 'vitest'
import { startNetwork } from '../browser/support/network'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { folderForTest, queryDatabase, serverForFile } from '../support/running-server'
import { modesFolder, plugInPort, startStation, until } from './station'

const server = await serverForFile()
const { url } = server

async function setUp(wish = { role: 'door' }) {
  const [fair, network, cwd] = [await createFair(url), await startNetwork(url), folderForTest()]
  onTestFinished(network.stop)
  const device = await fair.pair(wish)
  const start = (more = [], token = device.token) =>
    startStation(['--server', network.url, '--token', token, '--json', ...more], { cwd })
  const logged = async () => (await fair.scans()).toSorted((a, b) => a.scannedAt.localeCompare(b.scannedAt))
  return { fair, network, cwd, device, start, logged }
}

it('a door decides offline, survives kill -9, and later reports each verdict once', async () => {
  const { fair, network, cwd, start, logged } = await setUp()
  await (await fair.pair({ role: 'door' })).scan(scanOf(INES.code))
  const first = start()
  await first.says(/ready for offline/)
  expect((await start().end()).stderr).toMatch(/another station is using it/)

  network.mode = 'silent'
  expect(await first.scan(`]Q1${ZOE.code}`)).toMatchObject({
    outcome: 'admitted',
    decidedBy: 'station',
    guest: { name: ZOE.name },
  })
  await first.kill()

  network.mode = 'login'
  const second = start()
  expect(await second.scan(ZOE.code.toLowerCase())).toMatchObject({ outcome: 'already_in', decidedBy: 'station' })
  expect(await second.scan(INES.code)).toMatchObject({ outcome: 'already_in' })
  expect(await second.scan('https://elsewhere.example/')).toMatchObject({ event: 'fault', message: 'This code is no badge.' })
  expect(await second.scan('NOBODY')).toMatchObject({ outcome: 'unknown_code' })

  network.mode = 'lose-replies'
  await until(async () => expect(await fair.scans()).toHaveLength(5))
  network.mode = 'up'
  await until(() => expect(network.uploads('up').at(-1)?.body).toContain('NOBODY'))
  expect(await second.end()).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/unsent, kept/) })
  expect((await logged()).slice(1).map(({ shown, conflict }) => [shown, conflict])).toEqual(
    ['admitted', 'already_in', 'already_in', 'unknown_code'].map(shown => [shown, false]),
  )
  expect(statSync(join(cwd, 'data/station.sqlite')).mode & 0o077).toBe(0)
})

it('a station that starts with a token and no network keeps its scans, and sends them as the device that made them', async () => {
  const { fair, network, device, start, logged } = await setUp()
  network.mode = 'down'
  const offline = await start().end(`${ZOE.code}\n`)
  expect([offline.status, offline.events()[0].outcome]).toEqual([0, 'stored'])
  expect(offline.stderr).toMatch(/1 unsent, kept/)

  const next = await fair.pair({ role: 'organiser' })
  const waiting = start([], next.token)
  await waiting.scan(OMAR.code)
  network.mode = 'up'
  await until(async () => expect(await fair.scans()).toHaveLength(2))
  expect(await logged()).toMatchObject([
    { code: ZOE.code, outcome: 'admitted', deviceId: device.id },
    { code: OMAR.code, outcome: 'admitted', deviceId: next.id },
  ])
})

it("pairs by an invite's link, writes verdicts for people, and starts again with no network", async () => {
  const { fair, network, cwd } = await setUp()
  const link = network.url + (await fair.invite({ role: 'door' })).url.slice(url.length)
  const online = await startStation(['--invite', link, '--name', 'Turnstile 1'], { cwd }).end(`${ZOE.code}\r\n`)
  expect(online.stdout).toMatch(/^\d\d:\d\d {2}ADMITTED {2}Zoë Lindgren.*\n$/)
  expect((await fair.devices()).map(({ name }) => name)).toContain('Turnstile 1')
  network.mode = 'gateway'
  const offline = await startStation(['--invite', link], { cwd }).end(ZOE.code)
  expect(offline.stdout).toMatch(/ALREADY IN {2}Zoë Lindgren.*first in: \d\d:\d\d, .+\(offline\)\n$/)
})

it("stamps scans by the server's clock", async () => {
  const { network, cwd, device } = await setUp()
  const env = { NODE_OPTIONS: '--import=data:text/javascript,{const{now}=Date;Date.now=()=>now()-36e5}' }
  const before = Date.now()
  const station = startStation(['--server', network.url, '--token', device.token, '--json'], { cwd, env })
  await station.says(/ready for offline/)
  expect(Date.parse((await station.scan(ZOE.code)).scannedAt)).toBeGreaterThan(before - 60_000)
})

it('a mode switches gate and direction, and one that names no gate of the event is refused', async () => {
  const { fair, start, logged } = await setUp()
  const lounge = await fair.addGate({ name: 'Lounge', ticketTypes: ['VIP'] })
  const modes = modesFolder({
    'exit.yaml': 'name: EXIT\ndirection: out\ntrigger: [LEAVE]',
    'lounge.yaml': 'name: LOUNGE\ngate: lounge\nprefix_trigger: L;\nstrip_prefix: true',
  })
  const run = await start(['--modes-dir', modes]).end([`L;${ZOE.code}`, ZOE.code, 'LEAVE', ZOE.code].join('\n'))
  expect(run.events().map(({ event, outcome }) => outcome ?? event)).toEqual(['wrong_gate', 'admitted', 'mode_switch', 'exited'])
  expect((await logged())[0].gateId).toBe(lounge.id)

  const refused = await start(['--modes-dir', modesFolder({ 'a.yaml': 'name: A\ngate: Roof' })]).end()
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/a\.yaml:2: there is no gate "Roof"/) })
})

it("a stand's scans become leads", async () => {
  const fair = await createFair(url)
  const stand = await fair.addStand('Ours')
  const { token } = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
  const run = await startStation(['--server', url, '--json'], { env: { FOYER_STATION_TOKEN: token } }).end(`${ZOE.code}\n`)
  expect(run.events()).toMatchObject([{ code: ZOE.code }])
  expect(await fair.scans()).toMatchObject([{ outcome: 'lead_captured' }])
  expect(await fair.leads(stand)).toHaveLength(1)
})

it('a revoked station drops its guests, takes no scans, and saves its outbox for the organiser', async () => {
  const { fair, network, cwd, device, start } = await setUp()
  const station = start()
  await station.says(/ready for offline/)
  network.mode = 'down'
  await station.scan(ZOE.code)
  await fair.admin('DELETE', `/devices/${device.id}`)
  network.mode = 'up'
  await station.says(/revoked this device/)
  expect(await station.scan(OMAR.code)).toMatchObject({ event: 'fault' })
  expect((await station.end()).status).toBe(1)

  expect((await startStation(['--save-outbox', 'saved.json'], { cwd }).end()).status).toBe(0)
  await fair.admin('POST', '/outbox-files', readFileSync(join(cwd, 'saved.json'), 'utf8'))
  expect(await fair.scans()).toMatchObject([{ code: ZOE.code, shown: 'admitted', deviceId: device.id }])

  const database = new Sqlite(join(cwd, 'data/station.sqlite'))
  expect(database.prepare('select * from guests').all()).toEqual([])
  database.pragma('user_version = 2')
  database.close()
  expect(await start().end()).toMatchObject({ status: 1, stderr: expect.stringMatching(/a newer Foyer wrote it/) })
})

it("refuses a token that is unknown or a guest's", async () => {
  const { start } = await setUp({ role: 'guest' })
  expect(await start([], 'foyer_made-up').end()).toMatchObject({ status: 1, stderr: expect.stringMatching(/not known here/) })
  expect(await start().end()).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot pair as a guest/) })
})

it('loses no confirmed scan to a kill -9 in mid-stream', async () => {
  const { fair, start } = await setUp()
  const station = start()
  station.type(Array.from({ length: 900 }, (_, index) => `CODE${index}\n`).join(''))
  await station.says(/CODE20"/, 'stdout')
  await station.kill()
  await start().end()
  expect((await fair.scans()).map(({ id }) => id)).toEqual(expect.arrayContaining(station.events().map(({ id }) => id)))
})

it('reports its verdicts again to a server that was restored from a backup', async () => {
  const { fair, device, start } = await setUp()
  await start().end(ZOE.code)
  await queryDatabase(server, 'delete from scans where deviceId = ?', device.id)
  await queryDatabase(server, "update settings set value = 'restored' where key = 'epoch'")
  expect(await fair.scans()).toEqual([])
  start()
  await until(async () => expect(await fair.scans()).toMatchObject([{ code: ZOE.code, shown: 'admitted' }]))
})

it('goes on from its roster while the server does not know it', async () => {
  const { fair, network, start } = await setUp()
  const station = start()
  await station.says(/ready for offline/)
  network.rewrite = (_, reply) =>
    reply.writeHead(401).end(JSON.stringify({ error: { code: 'unknown_token', message: 'Unknown.' } }))
  await station.says(/does not know this station/)
  expect(await station.scan(ZOE.code)).toMatchObject({ outcome: 'admitted', decidedBy: 'station' })
  network.rewrite = undefined
  await until(async () => expect(await fair.scans()).toMatchObject([{ code: ZOE.code, shown: 'admitted' }]))
  expect((await station.end()).status).toBe(0)
})

it('hands its scans to its next pairing after a restore that forgot it', async () => {
  const { fair, device, start } = await setUp()
  await start().end(ZOE.code)
  await queryDatabase(server, 'delete from scans where deviceId = ?', device.id)
  await queryDatabase(server, 'delete from devices where id = ?', device.id)
  await queryDatabase(server, "update settings set value = 'restored without it' where key = 'epoch'")
  const next = await fair.pair({ role: 'door' })
  await start([], next.token).end()
  expect(await fair.scans()).toMatchObject([{ code: ZOE.code, shown: 'admitted', deviceId: next.id }])
  expect(await next.scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'already_in' }])
})

/** A room of two seats, and Zoë's ticket for three. */
async function setUpRoom() {
  const setting = await setUp()
  const { fair } = setting
  await fair.importGuests([{ ...ZOE, Shirt: 'M', Passport: 'X1234567' }])
  await fair.admin('PATCH', fair.path, { doorFields: ['Shirt'] })
  const { id } = (await fair.guests()).find(({ name }) => name === ZOE.name)
  await fair.admin('PATCH', `${fair.path}/guests/${id}`, { admits: 3 })
  const { body: area } = await fair.admin('POST', `${fair.path}/areas`, { name: 'Lounge', capacity: 2 })
  return { ...setting, gate: await fair.addGate({ name: 'Lounge door', entry: 'after_exit', areaId: area.id }) }
}

it.each(['up', 'down'])(
  "a room's station tells the group, the seats, the answers and why it refuses, with the network %s",
  async mode => {
    const { network, cwd, start } = await setUpRoom()
    const station = start(['--gate', 'Lounge door'])
    await station.says(/ready for offline/)
    network.mode = mode
    expect(await station.scan(ZOE.code)).toMatchObject({
      group: { count: 1, admits: 3 },
      seats: { taken: 1, capacity: 2 },
      guest: { answers: [{ field: 'Shirt', value: 'M' }] },
    })
    await station.end()

    const { stdout } = await startStation(['--gate', 'Lounge door'], { cwd }).end(`${ZOE.code}\n${OMAR.code}\n`)
    expect(stdout).toMatch(/ADMITTED .* 2 of 3 {2}Full: 2 of 2 {2}Shirt: M.*\n.*ROOM FULL .* Room full: 2 of 2/)
  },
)

it("a group's badge that a port's scanner keeps repeating counts once", async () => {
  const { fair, start } = await setUpRoom()
  const path = join(folderForTest(), 'port')
  const port = plugInPort(path)
  const station = start(['--serial', path])
  await station.says(/baud/)
  await station.says(/ready for offline/)
  port.type([ZOE, ZOE, ZOE, OMAR, ZOE].map(({ code }) => `${code}\r`).join(''))
  await until(() => expect(station.events().map(({ group }) => group?.count)).toEqual([1, undefined, 2]))
  await until(async () => expect(await fair.scans()).toHaveLength(3))
})

it('a mode that posts to /ingest shows the verdict in the reply', async () => {
  const { fair, gate } = await setUpRoom()
  const { token } = await fair.pair({ role: 'door', gateId: gate.id })
  const modes = modesFolder({ 'a.yaml': `name: DEFAULT\nendpoint: ${url}/api/v1/ingest\nheader:\n  X-Auth-Token: ${token}` })
  const run = await startStation(['--modes-dir', modes, '--json']).end(`${ZOE.code}\n${OMAR.code}\n${INES.code}\n`)
  expect(run.events().map(({ verdict }) => verdict)).toMatchObject([
    { outcome: 'admitted', group: { count: 1, admits: 3 }, seats: { taken: 1, capacity: 2 } },
    { outcome: 'admitted' },
    { outcome: 'wrong_gate', cause: 'full' },
  ])
})
