import { IDBFactory } from 'fake-indexeddb'
import { diceFor } from './dice'
import { openNetwork } from './network'

const SEND_EVERY_MS = 2000
const PULL_EVERY_MS = { guest: 7000, others: 4000 }
const QUICK_TRIP_MS = 1000
const NEVER = new Promise(() => undefined)

/** A phone or a station, with its own clock and network. `start` gets those, and gives the running code. */
export function newDevice(world, name, grant, start) {
  const { timeline, count, seed } = world
  const network = openNetwork(world, name, diceFor(`${seed} ${name} network`))
  let clockError = 0
  let clockSetAt = timeline.now
  let quickSyncs = 0
  let life

  const device = {
    name,
    grant,
    dice: diceFor(`${seed} ${name}`),
    network,
    /** The code that is running now. */
    app: undefined,

    /** Whether the device has had the chance to measure its clock's error since that last changed. */
    knowsTheTime: () => quickSyncs >= 2,

    setClock(error) {
      ;[clockError, clockSetAt, quickSyncs] = [error, timeline.now, 0]
    },

    /** Kills the app, if it is open, and opens it. Whatever it was waiting for never comes. */
    open(holder) {
      if (network.isSending()) count('phone killed in mid-send')
      network.waiting.clear()
      const mine = (life = {})
      const isAlive = () => life === mine
      const now = () => timeline.now + clockError
      const setTimeout = (work, ms) => timeline.after(ms, () => void (isAlive() && work()))
      const sleep = ms => new Promise(resolve => setTimeout(resolve, ms))
      device.app = start({
        sleep,
        setTimeout,
        clearTimeout: cancel => cancel?.(),
        fetch: (path, call) => timed(path, call).finally(() => (isAlive() ? undefined : NEVER)),
        Date: class extends Date {
          static now = now
          constructor(at = now()) {
            super(at)
          }
        },
      })
      timeline.start(holder(device, sleep))
    },
  }

  async function timed(path, call) {
    const askedAt = timeline.now
    const response = await network.fetch(path, call)
    const isSync = path.includes('/sync') && response.ok && !response.headers.get('content-type')
    if (isSync && askedAt > clockSetAt && timeline.now - askedAt < QUICK_TRIP_MS) quickSyncs++
    return response
  }

  return device
}

/** It has its own IndexedDB, and sends and fetches as often as an open page does. */
export function newPhone(world, name, grant) {
  const indexedDB = new IDBFactory()
  const idDice = diceFor(`${world.seed} ${name} ids`)
  const getRandomValues = bytes => (bytes.set(idDice.bytes().subarray(0, bytes.length)), bytes)

  const phone = newDevice(world, name, grant, ({ sleep, ...globals }) => {
    const app = world.startApp({ ...globals, indexedDB, crypto: { subtle: crypto.subtle, getRandomValues } })
    const keep = async (ms, work) => {
      for (;;) await Promise.all([work(), sleep(ms + phone.dice.between(0, 99))])
    }
    const hasUnsent = async () => (await app.countItems()).unsent > 0
    world.timeline.start(keep(PULL_EVERY_MS[grant.role] ?? PULL_EVERY_MS.others, app.pull))
    for (const lane of ['items', 'pictures'])
      world.timeline.start(keep(SEND_EVERY_MS, async () => (await hasUnsent()) && app.drain(lane)))
    return app
  })
  return phone
}
