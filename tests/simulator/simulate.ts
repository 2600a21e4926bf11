import { createHash } from 'node:crypto'
import { newPhone } from './device'
import { diceFor } from './dice'
import { setUpFair, SPELLS } from './fair'
import { holderIn, operatorIn } from './holders'
import { findBreaches } from './oracle'
import { loadPhoneCode } from './phone-code'
import { openServer } from './server'
import { loadStationCode, newStation } from './station'
import { openTimeline } from './timeline'

const DAY_MS = 86_400_000
// Longer than any request is under way, and than any phone needs to notice that its network is back.
const CALM_MS = 16_000
const MOST_CALM_SPELLS = 15

/**
 * Runs one fair of `size` doors for `seconds` of simulated time, spread over its three days, lets the network recover, and says what is wrong then.
 * With `together`, requests meet in the server, and one seed no longer gives one run.
 * `bug` is `{ phone }`, `{ station }` or `{ server }`, each a piece of the code and what to put in its place.
 */
export async function simulate({ seed, size, seconds, together = false, bug = {} }) {
  const timeline = openTimeline(SPELLS[0])
  const planting = planted => source => (planted ? source.replace(...planted) : source)
  const startApp = await loadPhoneCode({ rewrite: planting(bug.phone) })
  const startStation = await loadStationCode(planting(bug.station))
  const phones = []
  const server = await openServer(timeline, bug.server)
  const [counts, digest] = [{}, createHash('sha256')]
  try {
    const world = {
      seed,
      timeline,
      server,
      startApp,
      startStation,
      together,
      dice: diceFor(`${seed} world`),
      fair: await setUpFair(server, diceFor(`${seed} fair`), size),
      phones,
      isOpen: true,
      confirmed: { scans: [], undos: [], entries: [], pictures: [], choices: new Map(), unanswered: 0 },
      /** The scans that reached the server without a verdict, each with the time. */
      questions: new Set(),
      count: what => void (counts[what] = (counts[what] ?? 0) + 1),
      trace: (...facts) => digest.update(`${timeline.now} ${facts}\n`),
    }
    await timeline.play(playFair(world, seconds * 1000))
    const breaches = await findBreaches(world)
    world.trace(world.confirmed.scans.map(({ id, verdict }) => id + verdict))
    return { breaches, counts, digest: digest.digest('hex').slice(0, 16) }
  } finally {
    for (const { app } of phones) app?.close?.()
    await server.close()
  }
}

async function playFair(world, ms) {
  const { timeline, server, dice, fair, phones, count } = world
  const pass = share => timeline.sleep(Math.round(share * ms))
  const arrive = (grant, isStation = false) => {
    const phone = (isStation ? newStation : newPhone)(world, `${isStation ? 'station' : grant.role} ${phones.length}`, grant)
    phone.restart = () => phone.open((isStation ? operatorIn : holderIn)(world))
    phones.push(phone)
    if (phones.length % 3 !== 0) setWrongClock(world, phone, 'wrong clock')
    phone.restart()
    timeline.start(trouble(world, phone))
    return phone
  }
  const outage = async meanwhile => {
    await timeline.pauseFor(server.kill)
    await timeline.sleep(dice.between(500, 4000))
    await timeline.pauseFor(() => (meanwhile?.(), server.start()))
  }

  for (const grant of fair.grants) arrive(grant)
  for (const grant of fair.stationGrants) arrive(grant, true)
  timeline.start(passDays(world, ms))
  // Long runs have many rounds.
  const rounds = Math.ceil(ms / 300_000)
  for (let round = 0; round < rounds; round++) {
    await pass(0.25 / rounds)
    await timeline.pauseFor(server.backUp)
    const late = ['door', 'exhibitor', 'guest'].map(role => arrive(fair.grants.findLast(grant => grant.role === role)))
    const lateStations = fair.stationGrants.map(grant => arrive(grant, true))
    await pass(0.2 / rounds)
    await outage()
    count('server killed')
    dice.pick(phones.filter(({ grant }) => grant.role === 'door')).isChangingHands = true
    await pass(0.3 / rounds)
    for (const { app } of late) if ((await app.loadPhone()).identity) count('paired after the backup')
    await outage(() => {
      server.restore()
      // It is paired anew before it has learnt that the server forgot it.
      lateStations[0].isChangingHands = true
      lateStations[0].restart()
    })
    count('restore')
    await pass(0.25 / rounds)
  }

  world.isOpen = false
  for (const { network } of phones) network.weather = 'good'
  let spells = 0
  do await timeline.sleep(CALM_MS)
  while (++spells < MOST_CALM_SPELLS && (await Promise.all(phones.map(hasWorkLeft))).includes(true))
  await timeline.sleep(CALM_MS / 2)
}

async function passDays({ timeline }, ms) {
  for (const start of SPELLS.slice(1)) {
    await timeline.sleep(Math.round(ms / SPELLS.length))
    timeline.skipTo(start)
  }
}

async function hasWorkLeft({ app, isChangingHands }) {
  const [{ fair }, { unsent, rejected }] = await Promise.all([app.loadPhone(), app.countItems()])
  return Boolean(isChangingHands || !fair || unsent + rejected)
}

async function trouble(world, phone) {
  const { timeline, seed } = world
  const dice = diceFor(`${seed} ${phone.name} trouble`)
  while (world.isOpen) {
    const what = dice.weighted({ weather: 6, clock: 1, restart: 2 })
    if (what === 'weather') phone.network.weather = dice.weighted({ good: 3, poor: 5, offline: 2, captive: 1 })
    if (what === 'clock') setWrongClock(world, phone, 'clock jump')
    if (what === 'restart') {
      // The worst moment is in the middle of a send, so wait a little for one.
      for (let tries = 0; tries < 100 && !phone.network.isSending(); tries++) await timeline.sleep(40)
      phone.restart()
    }
    await timeline.sleep(dice.between(1000, 12_000))
  }
}

function setWrongClock({ dice, count }, phone, fault) {
  const most = dice.pick([10_000, 3_600_000, 400 * DAY_MS])
  phone.setClock(dice.between(-most, most))
  count(fault)
}
