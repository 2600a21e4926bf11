import { rmSync } from 'node:fs'
import { client, createFair } from '../../tests/support/fair'
import { freePort, startPostgres } from '../../tests/support/postgres'
import { ADMIN_TOKEN, scratchFolder, startServer } from '../../tests/support/server'
import { openWire } from './wire'

export const SETUPS = [
  { name: 'SQLite', instances: 1 },
  { name: 'PostgreSQL, 1 instance', instances: 1, onPostgres: true },
  { name: 'PostgreSQL, 2 instances', instances: 2, onPostgres: true },
]

export function shuffled(items) {
  return items
    .map(item => [Math.random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item)
}

/** Runs `work` on a new installation that holds these guests, with its doors spread evenly over the instances. */
export async function inHall({ instances, onPostgres }, guests, doorCount, work) {
  const postgres = onPostgres ? await startPostgres({ durable: true }) : undefined
  const data = scratchFolder()
  const start = port =>
    startServer({ data, port, flags: ['--public-url', 'https://fair.example'], env: { DATABASE_URL: postgres?.url ?? '' } })
  const servers = []
  const doors = []
  try {
    const ports = []
    while (servers.length < instances) {
      ports.push(await freePort())
      servers.push(await start(ports.at(-1)))
    }
    const restart = async at => {
      await servers[at].stop('SIGKILL')
      servers[at] = await start(ports[at])
    }
    const fair = await createFair(servers[0].url, { guests })
    doors.push(...(await pairDoors(servers, fair, doorCount)))
    return await work({ fair, doors, servers, restart })
  } finally {
    for (const door of doors) door.close()
    await Promise.all(servers.map(server => server.stop()))
    await postgres?.stop()
    rmSync(data, { recursive: true, force: true })
  }
}

export async function pairDoors(servers, fair, count) {
  const { code } = await fair.invite({ role: 'door', team: true })
  const doors = []
  while (doors.length < count) {
    const { url } = servers[doors.length % servers.length]
    const { token } = (await client(url)('POST', '/devices', { invite: code, name: `Door ${doors.length}` })).body
    doors.push(openWire(url, token))
  }
  return doors
}

/** Runs in the page: the time from Enter to the frame that shows a new verdict. */
function awaitVerdict() {
  const panel = () => document.querySelector('[data-testid=scan-result]')
  const earlier = panel()
  window.verdict = new Promise(resolve => {
    const look = start =>
      panel() && panel() !== earlier
        ? resolve({ ms: performance.now() - start, outcome: panel().dataset.outcome })
        : requestAnimationFrame(() => look(start))
    addEventListener('keydown', ({ timeStamp }) => look(timeStamp), { once: true, capture: true })
  })
}

/** Types a code into a door's phone. */
export async function timeVerdict(door, code) {
  await door.page.evaluate(awaitVerdict)
  await door.type(code)
  return door.page.evaluate(() => window.verdict)
}

/** How the scan log differs from the scans that were acknowledged. */
export async function audit({ servers, fair }, acknowledged) {
  const admin = client(servers[0].url, ADMIN_TOKEN)
  const stored = []
  for (let cursor = ''; cursor !== null;) {
    const { items, next } = (await admin('GET', `${fair.path}/scans?limit=1000${cursor && `&cursor=${cursor}`}`)).body
    stored.push(...items)
    cursor = next
  }
  const outcomes = new Map(stored.map(({ id, outcome }) => [id, outcome]))
  return {
    acknowledged: acknowledged.length,
    stored: stored.length,
    lost: acknowledged.filter(({ id }) => !outcomes.has(id)).length,
    doubled: stored.length - outcomes.size,
    'answered otherwise': acknowledged.filter(({ id, outcome }) => outcomes.has(id) && outcomes.get(id) !== outcome).length,
  }
}
