// npm run fixture -- server|phone|station NAME
// Plays a fair with rooms on the build, and writes what that part has stored. tests/formats/rooms.test.ts opens each such fixture.
import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { IDBFactory } from 'fake-indexeddb'
import { zipSync } from 'fflate'
import { createFair, LOGO, OMAR, scanOf, ZOE } from '../support/fair'
import { createFairWithRooms } from '../support/rooms'
import { LAUNCHER, scratchFolder, startServer } from '../support/server'
import { AT_FIXED_TIME, FIXED_TIME, openPhone } from './fixed-time'

const ROUTES = ['', '/areas', '/sessions', '/guests', '/scans', '/exhibitors', '/audit']

function foyer(args, input = '') {
  const run = promisify(execFile)(process.execPath, [LAUNCHER, ...args], { env: { ...process.env, ...AT_FIXED_TIME } })
  run.child.stdin.end(input)
  return run
}

const zipOf = folder => zipSync(Object.fromEntries(readdirSync(folder).map(name => [name, readFileSync(join(folder, name))])))

/** Every store with its indexes and records, as `storageOf` reads them. */
async function dump(indexedDB) {
  const result = request => new Promise(resolve => (request.onsuccess = () => resolve(request.result)))
  const db = await result(indexedDB.open('foyer'))
  const stores = Array.from(db.objectStoreNames, async name => {
    const store = db.transaction(name).objectStore(name)
    const indexes = Array.from(store.indexNames, indexName => {
      const { keyPath, unique, multiEntry } = store.index(indexName)
      return { name: indexName, keyPath, unique, multiEntry }
    })
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())])
    const records = keys.map((key, index) => ({ key, value: values[index] }))
    return { name, keyPath: store.keyPath, autoIncrement: store.autoIncrement, indexes, records }
  })
  const databases = [{ name: db.name, version: db.version, stores: await Promise.all(stores) }]
  return `${JSON.stringify(databases, (_, value) => (value === undefined ? { $undefined: true } : value), 2)}\n`
}

/** Stores one of each thing that only the desk makes, and gives what a test needs to try it. */
async function workAtDesk({ admin, path, pair, guests }, server) {
  await admin('PATCH', path, { color: '#aa3355', privacyNotice: 'Kept for a year.' })
  await admin('PUT', `${path}/logo`, LOGO)
  await admin('POST', `${path}/exhibitors/import`, 'Name,Hall,Stand,Email\nKite,2,B14,mei@example.org')
  await admin('PATCH', `${path}/guests/${(await guests())[0].id}`, { company: 'Changed by hand' })
  const deleted = await createFair(server.url)
  const wiped = await deleted.pair({ role: 'door' })
  await admin('DELETE', deleted.path)
  return {
    path,
    standInvite: (await admin('POST', `${path}/invites/bulk`, { role: 'exhibitor' })).body.items[0].code,
    helpDeskToken: (await pair({ role: 'help_desk' })).token,
    wipedToken: wiped.token,
  }
}

/** In each, Zoë and one of Omar's two take the session's two seats. The devices admit Omar offline. */
const MAKERS = {
  async server(fair, server, folder) {
    const door = await fair.pair({ role: 'door', gateId: fair.stage.id })
    await door.scan(...[ZOE, OMAR].map(({ code }) => scanOf(code)))
    const desk = await workAtDesk(fair, server)
    const answers = {}
    for (const route of ROUTES) answers[fair.path + route] = (await fair.admin('GET', fair.path + route)).body
    writeFileSync(join(folder, 'known.json'), JSON.stringify({ token: door.token, answers, ...desk }))
    await foyer(['backup', join(folder, 'fair.backup'), '--data', server.data])
    return zipOf(folder)
  },

  async phone(fair, server) {
    const indexedDB = new IDBFactory()
    const phone = await openPhone(indexedDB, server.url)
    await phone.app.pair((await fair.invite({ role: 'door', gateId: fair.stage.id })).code, 'Stage door')
    await phone.app.pull()
    await phone.checkIn(ZOE.code)
    await (await openPhone(indexedDB)).checkIn(OMAR.code)
    return dump(indexedDB)
  },

  async station(fair, server, folder) {
    const { code } = await fair.invite({ role: 'door', gateId: fair.stage.id })
    await foyer(['station', '--server', server.url, '--invite', code, '--data', folder], `${ZOE.code}\n`)
    await server.stop()
    await foyer(['station', '--data', folder], `${OMAR.code}\n`)
    return zipOf(folder)
  },
}

const [part, name] = process.argv.slice(2)
if (!Object.hasOwn(MAKERS, part) || !/^\w+$/.test(name ?? '')) throw new Error('npm run fixture -- server|phone|station NAME')
const file = join(import.meta.dirname, part, `rooms-${name}.${part === 'phone' ? 'json' : 'zip'}`)
if (existsSync(file)) throw new Error(`${file} exists, and a fixture is never made again.`)

const [server, folder] = [await startServer({ env: AT_FIXED_TIME }), scratchFolder()]
try {
  writeFileSync(file, await MAKERS[part](await createFairWithRooms(server.url, FIXED_TIME), server, folder))
  process.stdout.write(`Wrote ${file}\n`)
} finally {
  await server.stop()
  rmSync(folder, { recursive: true })
}
