// A JPEG's header, which is all that the server reads of a picture.
export const JPEG = Buffer.from('ffd8ffe000104a46494600010100000100010000ffc0000b080040006001011100', 'hex')
const PAUSE_MS = { door: 3000, organiser: 5000, exhibitor: 6000, guest: 14_000 }

/** The person with the phone. They do what the screens do, and write in `world.confirmed` what a screen confirmed. */
export function holderIn(world) {
  return async (phone, sleep) => {
    const { app, dice } = phone
    for (;;) {
      await sleep(dice.between(200, PAUSE_MS[phone.grant.role]))
      const stored = await app.loadPhone()
      const { identity } = stored
      if (!identity || identity.revoked || app.isForgotten(stored) || phone.isChangingHands) await pairAnew(world, phone)
      else if (world.isOpen && identity.eventId) await WORK[identity.role](world, phone, stored, sleep)
    }
  }
}

/** Whoever runs the station. They start it with an invite, and fetch a new one when the server no longer knows it. */
export function operatorIn(world) {
  return async function operator(station, sleep) {
    const { fair, server, confirmed, count, timeline } = world
    const { app, dice, grant } = station
    if (station.isChangingHands) station.invite = station.isChangingHands = undefined
    let take
    while (!take) {
      await sleep(dice.between(200, 2000))
      station.invite ??= await timeline.pauseFor(() => (server.isUp() ? fair.invite(grant) : undefined))
      if (app !== station.app) return
      if (!station.invite) continue
      take = await app.start(station.invite).catch(error => {
        if (!(error.kind ?? error.cause?.kind)) throw error
        if (error.kind === 'refused') station.invite = undefined
      })
    }
    for (;;) {
      await sleep(dice.between(200, PAUSE_MS.door))
      const stored = await app.loadPhone()
      station.isChangingHands ||= app.isForgotten(stored)
      if (station.isChangingHands) return station.open(operator)
      // Before its first sync a station leaves the verdict to the server.
      if (!world.isOpen || !stored.fair) continue
      const { eventId } = stored.identity
      const gate = gateOf(stored, dice)
      const [code, at] = [fair.nextBadge(dice, eventId), station.knowsTheTime() ? timeline.now : undefined]
      confirmed.unanswered++
      const result = await take(code, { gate: gate.id, direction: directionAt(gate, dice) })
      confirmed.unanswered--
      if (!result) continue
      const { id, outcome, decidedBy } = result
      confirmed.scans.push({ id, code, verdict: outcome, eventId, by: station.name, at, session: 'by the clock' })
      count(`station's verdict of the ${decidedBy}`)
    }
  }
}

const gateOf = ({ fair, identity }, dice) =>
  fair && (fair.gates.find(({ id }) => id === identity.gateId) ?? dice.pick(fair.gates))
const directionAt = (gate, dice) => (['after_exit', 'always'].includes(gate?.entry) && dice.chance(0.35) ? 'out' : 'in')

async function pairAnew({ fair, server, count, timeline }, phone) {
  const { app } = phone
  phone.invite ??= await timeline.pauseFor(() => (server.isUp() ? fair.invite(phone.grant) : undefined))
  if (!phone.invite || app !== phone.app) return
  try {
    await app.pair(phone.invite, phone.name)
    phone.invite = phone.isChangingHands = undefined
    count('pairings')
  } catch (error) {
    if (!error.kind) throw error
    // A restore forgets invites too.
    if (error.kind === 'refused') phone.invite = undefined
  }
}

async function keepDoor({ fair, confirmed, count, timeline }, phone, stored, sleep) {
  const { app, dice } = phone
  const { identity } = stored
  if (identity.role === 'organiser' && dice.chance(0.15)) {
    count('event switched')
    return app.chooseEvent(fair.events.find(({ id }) => id !== identity.eventId).id)
  }
  const gate = gateOf(stored, dice)
  const programme = stored.fair?.sessions.filter(({ areaId }) => areaId === gate.areaId) ?? []
  const sessionId = programme.length > 0 && dice.chance(0.25) ? dice.pick(programme).id : undefined
  if (sessionId) count('session chosen by hand')
  const door = { phone: stored, identity, gate, sessionId, direction: directionAt(gate, dice) }
  const confirm = (at, scan) => confirmed.scans.push({ ...scan, eventId: identity.eventId, by: phone.name, at })
  const trueTime = () => (phone.knowsTheTime() ? timeline.now : undefined)
  const code = fair.nextBadge(dice, identity.eventId)

  const at = trueTime()
  confirmed.unanswered++
  const { verdict, settled, isUnsent } = await app.checkIn(door, code, await app.findBadge(code))
  confirmed.unanswered--
  confirm(at, { id: verdict.scan.id, code, verdict: verdict.outcome, session: sessionId ?? (gate && 'by the clock') })
  if (verdict.cause) count(`refused as ${verdict.cause}`)
  if (verdict.group?.count > 1) count('second of a group')
  count(isUnsent ? 'verdict of the phone' : 'verdict of the server')
  await settled

  if (!dice.chance(0.2)) return
  await sleep(dice.between(300, 2000))
  const now = await app.loadPhone()
  if (now.identity.revoked) return
  if (['admitted', 'exited'].includes(verdict.outcome)) {
    await app.undo({ ...door, phone: now }, verdict)
    confirmed.undos.push({ target: verdict.scan.id, by: phone.name })
    count('undo')
  } else {
    const { scan } = await app.admitAnyway({ ...door, phone: now }, verdict, 'Known to the staff')
    confirm(trueTime(), { id: scan.id, code, verdict: 'admitted' })
    count('admit anyway')
  }
}

async function keepStand({ fair, confirmed, count }, { app, dice, name }, stored) {
  const { identity } = stored
  const own = { standId: identity.exhibitorId, by: name }
  const item = (kind, body) => app.newItem(identity, { kind, body })
  const deed = dice.weighted({ badge: 3, card: 1, note: 3 })
  const code = dice.pick(fair.events[0].guests).code
  const note = { ...stamp(app, stored), text: `Note ${dice.between(0, 1e9)}` }

  if (deed === 'badge') {
    const { id, writtenAt } = stamp(app, stored)
    await app.commit([item('scan', { id, code, scannedAt: writtenAt })])
    confirmed.scans.push({ ...own, id, code, eventId: identity.eventId })
    confirmed.entries.push({ ...own, id })
    await app.commit([item('note', { ...note, code })])
  } else if (deed === 'card') {
    const [picture, bytes] = [stamp(app, stored), Buffer.concat([JPEG, dice.bytes()])]
    const card = { ...note, from: 'card', contact: { name: 'On a card' }, pictureId: picture.id }
    await app.commit([item('note', card), item('picture', picture)], { id: picture.id, bytes: new Uint8Array(bytes).buffer })
    confirmed.pictures.push({ ...own, id: picture.id, bytes })
    count('card picture')
  } else {
    // A lead that this phone has from the server, which may be a colleague's.
    const held = await app.read(['entries'], tx => tx.objectStore('entries').getAll())
    const known = confirmed.entries.filter(({ id }) => held.some(entry => entry.id === id))
    if (known.length === 0) return
    await app.commit([item('note', { ...note, leadId: dice.pick(known.slice(-6)).id })])
    count('note on a lead')
  }
  confirmed.entries.push({ ...own, id: note.id, text: note.text })
}

async function visit({ fair, confirmed, count, timeline }, phone, stored) {
  const { app, dice, name: by } = phone
  const { identity } = stored
  const standId = dice.pick(fair.stands)
  if (identity.guestId && phone.knowsTheTime() && dice.chance(0.5)) {
    const body = { ...stamp(app, stored), shares: dice.chance(0.5) }
    // Which of two choices is the later can be told only to within the clock's precision.
    if (timeline.now - (confirmed.choices.get(identity.guestId)?.at ?? 0) < 3000) return
    await app.commit([app.newItem(identity, { kind: 'choice', body })])
    confirmed.choices.set(identity.guestId, { shares: body.shares, at: timeline.now, by })
    return count('choice')
  }
  const body = { ...stamp(app, stored), name: by, email: `${dice.between(0, 1e9)}@example.org`, message: 'Please call' }
  await app.commit([app.newItem(identity, { kind: 'contact', exhibitorId: standId, body })])
  // A guest who stops sharing takes their words back, and the stand then sees only that there was a form.
  confirmed.entries.push({ id: body.id, standId, by, text: identity.guestId ? undefined : body.message })
  count('contact form')
}

const stamp = (app, stored) => ({ id: app.newId(), writtenAt: new Date(app.serverNow(stored)).toISOString() })

const WORK = { door: keepDoor, organiser: keepDoor, exhibitor: keepStand, guest: visit }
