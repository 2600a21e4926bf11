import { cpSync, rmSync } from 'node:fs'
import { Agent, request } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { ADMIN_TOKEN, LAUNCHER, scratchFolder, startServer } from '../support/server'

const PRELOAD = fileURLToPath(new URL('in-server.mjs', import.meta.url))

/** The built command on a SQLite file, and what can befall it. */
export async function openServer(timeline, bug) {
  const folder = scratchFolder()
  const [data, backup] = [join(folder, 'data'), join(folder, 'backup')]
  const agent = new Agent({ keepAlive: true })
  let running
  let restores = 0

  const server = {
    folder,
    isUp: () => running !== undefined,

    async start() {
      const env = { DATABASE_URL: '', SIMULATED_TIME: String(timeline.now), PLANTED_BUG: bug ? JSON.stringify(bug) : '' }
      running = await startServer({ data, env, command: [process.execPath, '--import', PRELOAD, LAUNCHER] })
    },

    async kill() {
      agent.destroy()
      await running?.stop('SIGKILL')
      running = undefined
    },

    /** Between two requests nothing is being written, so the files are a true copy. */
    backUp: () => cpSync(data, backup, { recursive: true }),

    restore() {
      rmSync(data, { recursive: true })
      cpSync(backup, data, { recursive: true })
      const database = new Sqlite(join(data, 'foyer.sqlite'))
      database.prepare(`update settings set value = ? where key = 'epoch'`).run(`restored-${++restores}`)
      database.close()
    },

    async answer(path, { method, headers, body }) {
      const bytes = body instanceof Blob ? Buffer.from(await body.arrayBuffer()) : body
      const reply = await new Promise((resolve, reject) => {
        const options = { method, agent, headers: { ...headers, 'x-simulated-time': timeline.now } }
        request(running.url + path, options, resolve)
          .on('error', reject)
          .end(bytes)
      })
      return { status: reply.statusCode, body: await buffer(reply) }
    },

    /** As the organiser's desk, whose network is sound. */
    async desk(method, path, body) {
      const reply = await server.answer(`/api/v1${path}`, {
        method,
        headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
        body: typeof body === 'string' || body instanceof Blob ? body : JSON.stringify(body),
      })
      if (reply.status >= 300) throw new Error(`${method} ${path} gave ${reply.status}: ${reply.body}`)
      return path.includes('/pictures/') ? reply.body : JSON.parse(String(reply.body) || 'null')
    },

    async list(path, cursor = '') {
      const { items, next } = await server.desk('GET', `${path}?limit=1000${cursor && `&cursor=${cursor}`}`)
      return next ? [...items, ...(await server.list(path, next))] : items
    },

    async close() {
      await server.kill()
      rmSync(folder, { recursive: true, force: true })
    },
  }
  await server.start()
  return server
}
