// What must hold once the network has recovered. It imports none of the product's rules, and reads the server by its routes.
import { randomUUID } from 'node:crypto'
import { openRules } from './oracle-rules'

// A clock is measured to within half of a round trip of at most two seconds, and corrected when it is 250 ms further off.
const CLOCK_TOLERANCE_MS = 2300

/** Each breach is a line that starts with the name of the rule. */
export async function findBreaches(world) {
  const { server, fair, phones, confirmed } = world
  const breaches = []
  const hold = (rule, isTrue, about) => isTrue || breaches.push(`${rule}: ${JSON.stringify(about)}`)

  const logs = new Map()
  for (const { id, path } of fair.events) logs.set(id, await server.list(`${path}/scans`))
  checkScans(hold, confirmed, logs)
  const [rules, passages] = [new Map(fair.events.map(event => [event.id, openRules(event)])), new Map()]
  for (const event of fair.events) {
    const [own, log] = [rules.get(event.id), logs.get(event.id)]
    checkPlaces(hold, world, event, own, log)
    passages.set(event.id, checkFlags(hold, world, own, log))
    await checkHeadCounts(hold, world, event, own)
  }

  const leads = new Map()
  for (const id of fair.stands) leads.set(id, await server.list(`${fair.events[0].path}/exhibitors/${id}/leads`))
  await checkLeads(hold, world, leads)

  const guests = await server.list(`${fair.events[0].path}/guests`)
  for (const [guestId, choice] of confirmed.choices)
    hold('last choice holds', guests.find(({ id }) => id === guestId).shares === choice.shares, choice)

  for (const phone of phones) await checkPhone(hold, phone, { ...world, rules, passages, leads, guests })
  await checkVerdicts(hold, world, rules.get(fair.events[0].id))
  return breaches
}

function checkScans(hold, { scans, undos, unanswered }, logs) {
  for (const scan of scans) {
    const rows = logs.get(scan.eventId).filter(({ id, code }) => id === scan.id && code === scan.code)
    hold('stored once', rows.length === 1, { ...scan, times: rows.length })
    if (rows.length !== 1) continue
    const [{ shown, outcome, scannedAt }] = rows
    if (scan.verdict) hold('verdict kept', (shown ?? outcome) === scan.verdict, { ...scan, shown, outcome })
    if (scan.at) hold('true time', Math.abs(Date.parse(scannedAt) - scan.at) <= CLOCK_TOLERANCE_MS, { ...scan, scannedAt })
  }
  const rows = [...logs.values()].flat()
  for (const undo of undos) hold('stored once', rows.filter(({ undoes }) => undoes === undo.target).length === 1, undo)

  // A scan whose phone was killed before it showed a verdict may be stored too. No other may.
  const known = new Set(scans.map(({ id }) => id))
  const unconfirmed = rows.filter(({ id, undoes }) => !undoes && !known.has(id))
  hold('nothing made up', unconfirmed.length <= unanswered, unconfirmed)
}

/** Tells `rules` of each passage in the order of time. Gives the ids of the passages, by code. */
function checkFlags(hold, { confirmed, questions, count }, rules, log) {
  const undone = new Set(confirmed.undos.map(({ target }) => target))
  const shown = new Map(confirmed.scans.map(({ id, verdict }) => [id, verdict]))
  const verdictOf = row => shown.get(row.id) ?? row.shown ?? row.outcome
  // What the server decided counts at its time, and what a door decided at the door's.
  const timeOf = row => Date.parse(row.shown ? row.scannedAt : row.receivedAt)
  const passed = log
    .filter(row => !undone.has(row.id) && ['admitted', 'exited'].includes(verdictOf(row)))
    .toSorted((a, b) => timeOf(a) - timeOf(b))

  const faults = new Map()
  for (const row of passed) {
    const receivedAt = Date.parse(row.receivedAt)
    const passage = { ...row, place: row.areaId, at: timeOf(row), enters: verdictOf(row) === 'admitted' }
    // The ticket itself is judged once. A door may have asked before it gave up waiting and decided.
    const ticketJudgedAt = questions.has(`${row.id} ${receivedAt}`) ? receivedAt : passage.at
    if (passage.enters) faults.set(row.id, rules.faultsOf({ ...passage, ticketJudgedAt }))
    if (rules.dayOf(passage.at) !== rules.dayOf(receivedAt)) count('passage reported on a later day')
    rules.pass(passage)
  }
  for (const row of log) {
    const found = faults.get(row.id) ?? []
    const [isDouble, isExcess] = [found.includes('already_in'), found.includes('full')]
    if (isDouble && !row.override) count('double admission')
    if (isExcess && !row.override) count('excess in a room')
    if (found.length > 0) hold(isExcess ? 'excess flagged' : 'double admission flagged', row.conflict, { ...row, found })
    else hold('nothing else flagged', !row.conflict, row)
    if (row.conflict) hold('excess flagged', (row.cause === 'full') === isExcess, { ...row, found })
    hold('undo holds', row.undone === undone.has(row.id), row)
  }
  return new Map([...Map.groupBy(passed, ({ code }) => code)].map(([code, rows]) => [code, rows.map(({ id }) => id)]))
}

/** A scan counts in its gate's area, or in the session that its door was on. */
function checkPlaces(hold, { confirmed }, { gates, sessions }, rules, log) {
  const made = new Map(confirmed.scans.map(scan => [scan.id, scan]))
  for (const row of log.filter(({ gateId }) => gateId)) {
    const { areaId = null } = gates.find(({ id }) => id === row.gateId)
    const programme = sessions.filter(session => session.areaId === areaId).map(({ id }) => id)
    const { session, at } = made.get(row.id) ?? {}
    const expected = session === 'by the clock' ? at && rules.sessionIn(areaId, at)?.id : session
    hold('right place', (expected ? [expected] : [areaId, ...programme]).includes(row.areaId), { ...row, expected })
  }
}

async function checkHeadCounts(hold, { server, timeline: { now } }, { path }, rules) {
  for (const { id, sessionId, name, inside } of await server.list(`${path}/areas`)) {
    const expected = rules.headCount(sessionId ?? id, now)
    hold('head counts', inside === expected, { name, inside, expected })
  }
  for (const { code, inside } of await server.list(`${path}/guests`))
    hold('head counts', inside === rules.peopleOf(code, now) > 0, { code, inside })
}

/** With all that behind it, the server answers further guests as the rules do. */
async function checkVerdicts(hold, { server, fair, dice, timeline: { now } }, rules) {
  const [{ id: eventId, gates }] = fair.events
  const { token } = await server.desk('POST', '/devices', { invite: await fair.invite({ role: 'door' }), name: 'Last door' })
  const scans = Array.from({ length: 150 }, () => ({
    id: randomUUID(),
    code: fair.nextBadge(dice, eventId),
    gateId: dice.pick(gates).id,
    direction: dice.chance(0.3) ? 'out' : 'in',
    scannedAt: new Date(now).toISOString(),
  }))
  await server.answer('/api/v1/scans', {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
    body: JSON.stringify({ scans }),
  })
  const logged = new Map((await server.list(`/events/${eventId}/scans`)).map(row => [row.id, row]))
  for (const scan of scans) {
    const { outcome, cause, areaId } = logged.get(scan.id)
    const passage = { ...scan, place: areaId, at: now, enters: scan.direction === 'in' }
    const [fault] = rules.faultsOf(passage)
    const expected = passage.enters || fault === 'unknown_code' ? (fault ?? 'admitted') : 'exited'
    hold('right verdict', (cause ?? outcome) === expected, { ...scan, outcome, cause, expected })
    if (outcome === 'admitted' || outcome === 'exited') rules.pass(passage)
  }
}

async function checkLeads(hold, { confirmed, server, fair }, leads) {
  for (const [standId, ofStand] of leads) {
    const stored = ofStand.flatMap(({ entryIds }) => entryIds)
    const texts = new Map(ofStand.flatMap(({ notes }) => notes.map(({ id, text }) => [id, text])))
    const written = confirmed.entries.filter(entry => entry.standId === standId)
    for (const entry of written) {
      hold('stored once', stored.filter(id => id === entry.id).length === 1, entry)
      if (entry.text && stored.includes(entry.id)) hold('words kept', texts.get(entry.id) === entry.text, entry)
    }
    hold('nothing made up', stored.length <= written.length, { standId })
  }
  for (const { id, standId, bytes, by } of confirmed.pictures) {
    const stored = await server.desk('GET', `${fair.events[0].path}/exhibitors/${standId}/pictures/${id}`).catch(() => undefined)
    hold('picture kept', stored?.equals(bytes), { id, by })
  }
}

async function checkPhone(hold, { app, name }, { fair, timeline, rules, passages, leads, guests }) {
  const agree = (held, stored, about) =>
    hold('devices agree', String(held.toSorted()) === String(stored.toSorted()), { name, about, held, stored })
  const { identity, fair: heldFair } = await app.loadPhone()
  const left = [...(await app.itemsIn('unsent')), ...(await app.itemsIn('rejected'))]
  hold('outbox empty', left.length === 0, { name, left: left.map(({ kind, state, reason }) => [kind, state, reason]) })
  if (!heldFair) return hold('devices agree', false, { name, about: 'has not synced' })

  if (identity.role === 'guest') {
    if (identity.guestId) agree([heldFair.me.badge.shares], [guests.find(({ id }) => id === identity.guestId).shares], 'sharing')
  } else if (identity.role === 'exhibitor') {
    const summary = ({ name: person, entryIds }) => `${person} ${entryIds.toSorted()}`
    agree(
      (await app.loadLeads(identity, heldFair.ownStand.salt)).map(summary),
      leads.get(identity.exhibitorId).map(summary),
      'leads',
    )
  } else {
    const event = fair.events.find(({ id }) => id === identity.eventId)
    const { taken = {}, own = {} } = (await app.loadSeats()) ?? {}
    agree(Object.keys(own), [], 'own seats')
    for (const { id } of [...event.areas, ...event.sessions])
      agree([taken[id] ?? 0], [rules.get(event.id).headCount(id, timeline.now)], `seats in ${id}`)
    for (const { code } of event.guests) {
      const badge = await app.findBadge(code)
      const held = badge ? (await app.historyOf(badge.guest)).map(({ id }) => id) : ['no such guest']
      agree(held, passages.get(identity.eventId).get(code) ?? [], code)
    }
  }
}
