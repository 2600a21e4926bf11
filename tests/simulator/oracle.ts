// What must hold once the network has recovered. It imports none of the product's rules, and reads the server by its routes.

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
  const passages = new Map(fair.events.map(event => [event.id, checkFlags(hold, world, event, logs.get(event.id))]))

  const leads = new Map()
  for (const id of fair.stands) leads.set(id, await server.list(`${fair.events[0].path}/exhibitors/${id}/leads`))
  await checkLeads(hold, world, leads)

  const guests = await server.list(`${fair.events[0].path}/guests`)
  for (const [guestId, choice] of confirmed.choices)
    hold('last choice holds', guests.find(({ id }) => id === guestId).shares === choice.shares, choice)

  for (const phone of phones) await checkPhone(hold, phone, { fair, passages, leads, guests })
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

/** Walks each guest through the morning. Gives the ids of their passages, by code. */
function checkFlags(hold, { confirmed, count }, { guests, gates }, log) {
  const undone = new Set(confirmed.undos.map(({ target }) => target))
  const shown = new Map(confirmed.scans.map(({ id, verdict }) => [id, verdict]))
  const verdictOf = row => shown.get(row.id) ?? row.shown ?? row.outcome
  // What the server decided counts at its time, and what a door decided at the door's.
  const timeOf = row => Date.parse(row.shown ? row.scannedAt : row.receivedAt)
  const passed = log
    .filter(row => !undone.has(row.id) && ['admitted', 'exited'].includes(verdictOf(row)))
    .toSorted((a, b) => timeOf(a) - timeOf(b))

  const wrongful = new Set()
  const byCode = Map.groupBy(passed, ({ code }) => code)
  for (const [code, rows] of byCode) {
    const hasTicket = guests.some(guest => guest.code === code && guest.status === 'valid')
    let [hasEntered, isInside] = [false, false]
    for (const row of rows) {
      const enters = verdictOf(row) === 'admitted'
      const isDouble = gates.find(({ id }) => id === row.gateId).entry === 'once' ? hasEntered : isInside
      if (enters && (isDouble || !hasTicket)) wrongful.add(row.id)
      if (enters && isDouble && !row.override) count('double admission')
      hasEntered ||= enters
      isInside = enters
    }
  }
  for (const row of log) {
    hold(wrongful.has(row.id) ? 'double admission flagged' : 'nothing else flagged', row.conflict === wrongful.has(row.id), row)
    hold('undo holds', row.undone === undone.has(row.id), row)
  }
  return new Map([...byCode].map(([code, rows]) => [code, rows.map(({ id }) => id)]))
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

async function checkPhone(hold, { app, name }, { fair, passages, leads, guests }) {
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
    for (const { code } of fair.events.find(({ id }) => id === identity.eventId).guests) {
      const badge = await app.findBadge(code)
      const held = badge ? (await app.historyOf(badge.guest)).map(({ id }) => id) : ['no such guest']
      agree(held, passages.get(identity.eventId).get(code) ?? [], code)
    }
  }
}
