import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { build } from 'esbuild'
import { newDevice } from './device'
import { diceFor } from './dice'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const SERVER = 'http://fair.test'
const ENTRY = `
  import '#shared/i18n/english'
  export { readFlags } from './cli/station/flags'
  export { openPairedStation } from './cli/station/paired/station'
  export { mergedHistory } from '#shared/sync/history'
  export { isForgotten } from '#shared/sync/identities'`

/** Bundles a paired station's code. Each call of the result starts it afresh, with `globals` in place of Node's. */
export async function loadStationCode(rewrite) {
  const load = ({ path }) => ({ contents: rewrite(readFileSync(path, 'utf8')), loader: 'ts' })
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    alias: { '#shared': `${ROOT}shared`, '#server': `${ROOT}server` },
    plugins: [{ name: 'rewrite', setup: bundler => bundler.onLoad({ filter: /\.ts$/ }, load) }],
    external: ['better-sqlite3'],
    platform: 'node',
    format: 'iife',
    tsconfigRaw: {},
    bundle: true,
    write: false,
    globalName: 'code',
  })
  return globals => new Function(...Object.keys(globals), `${outputFiles[0].text}; return code`)(...Object.values(globals))
}

/** A station with its own `station.sqlite`, clock and network. It runs the command's own timers. */
export function newStation(world, name, grant) {
  const folder = join(world.server.folder, name)
  const idDice = diceFor(`${world.seed} ${name} ids`)
  let databases = []

  function globalsFor({ setTimeout, clearTimeout, fetch, Date, sleep }) {
    const require = createRequire(import.meta.url)
    const modules = {
      'node:timers/promises': { setTimeout: sleep },
      'node:crypto': { ...require('node:crypto'), randomUUID: () => uuidOf(idDice.bytes()) },
      'better-sqlite3': function (...options) {
        // A killed process holds no lock, and simulated time need not wait for the disk.
        const database = new Sqlite(...options)
        const { pragma } = database
        database.pragma = (text, ...rest) => pragma.call(database, text.replace('FULL', 'OFF'), ...rest)
        databases.push(database)
        return database
      },
    }
    const setInterval = (work, ms) => (setTimeout(() => (setInterval(work, ms), void work()), ms), { unref() {} })
    return {
      setTimeout,
      clearTimeout,
      setInterval,
      Date,
      performance: { now: () => world.timeline.now },
      fetch: (url, call) => fetch(url.slice(SERVER.length), call),
      console: { error() {} },
      require: id => modules[id] ?? require(id),
    }
  }

  function close() {
    for (const database of databases) database.close()
    databases = []
  }

  return newDevice(world, name, grant, globals => {
    close()
    const code = world.startStation(globalsFor(globals))
    let store

    return {
      /** Starts the command with this invite, as its service would. Gives the function that takes a scanned line, and gives its verdict unless it was a repeat. */
      async start(invite) {
        close()
        const flags = code.readFlags(['--server', SERVER, '--invite', invite, '--data', folder])
        let printed
        const post = await code.openPairedStation(flags, [], {
          result: (_, fields) => (printed = fields),
          log: () => (printed = undefined),
        })
        store = post.store
        return async (line, mode) => (await post.take(line, mode, 'simulator'), printed)
      },
      // What the oracle asks of a phone.
      loadPhone: async () => store?.state() ?? {},
      isForgotten: code.isForgotten,
      countItems: async () => ({ unsent: store?.count('unsent'), rejected: store?.count('rejected') }),
      itemsIn: async state => store?.notOnServer().filter(item => item.state === state) ?? [],
      findBadge: async scanned => store.findBadge(scanned),
      loadSeats: () => store.loadSeats(),
      historyOf: async guest => code.mergedHistory(guest, store.itemsOfGuest(guest.id)),
      close,
    }
  })
}

const uuidOf = bytes => bytes.toString('hex').replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')
