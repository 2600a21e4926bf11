// What the log may know of each kind of thing. It compares this before and after a request, and never copies from a request's body.
import type { Opening, Requirement } from '#shared/admission/model'
import type { AuditChange, AuditValue } from '#shared/api/audit'
import { EXTRA_FIELD } from '#shared/leads/sharing'
import { presentEvent } from '#server/features/events/events'
import { restrictionsOf, selectLabelled } from '#server/features/pairing/labels'
import type { Db, GrantRow } from '#server/platform/db/schema'

const VALUE_LENGTH = 300

export interface Subject {
  id: string
  eventId: string | null
  name: string | null
  /** The guest whom it is about. Their name is then not stored, and an erasure removes the changes. */
  guestId?: string | null
  /** Erased or revoked. */
  hasEnded?: boolean
  fields: Record<string, AuditValue | undefined>
  /** The log says that these changed, and never to what. */
  secrets?: Record<string, string | null>
}

type Loader = (db: Db, id: string) => Promise<Subject | undefined>

export const SUBJECTS = {
  async event(db, id) {
    const row = await db.selectFrom('events').selectAll().where('id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { id: _, ticketDays, ...settings } = presentEvent(row)
    const days = Object.entries(ticketDays).map(([type, dates]) => `${type}: ${dates.join(' ')}`)
    return { id, eventId: id, name: row.name, fields: { ...settings, ticketDays: days } }
  },

  async guest(db, id) {
    const row = await db.selectFrom('guests').selectAll().where('id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { eventId, name, email, company, ticketType, status, attention, admits } = row
    const extra = Object.entries<string>(JSON.parse(row.extra)).map(([heading, text]) => [EXTRA_FIELD + heading, text])
    const fields = { name, email, company, ticketType, status, attention, admits, shares: row.shares === 1 }
    return {
      id,
      eventId,
      name: null,
      guestId: id,
      hasEnded: row.erasedAt !== null,
      fields: { ...fields, ...Object.fromEntries(extra) },
    }
  },

  async gate(db, id) {
    const row = await db.selectFrom('gates').selectAll().where('id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { eventId, name, entry } = row
    const rules = { ticketTypes: JSON.parse(row.ticketTypes), hours: hoursIn(row.hours), requires: requirementIn(row.requires) }
    return { id, eventId, name, fields: { name, entry, ...rules, area: await areaName(db, row.areaId) } }
  },

  area: loadArea,
  session: loadArea,

  async exhibitor(db, id) {
    const row = await db.selectFrom('exhibitors').selectAll().where('id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { eventId, name, hall, number, email } = row
    const { about, website, asksPhone, tags, questions = [] } = JSON.parse(row.profile)
    const asked = (questions as { text: string; options: string[] }[]).map(
      ({ text, options }) => `${text} (${options.join(', ')})`,
    )
    return { id, eventId, name, fields: { name, hall, number, email, about, website, asksPhone, tags, questions: asked } }
  },

  async broadcast(db, id) {
    const row = await db.selectFrom('broadcasts').selectAll().where('id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { eventId, name, hall, language, uri } = row
    return { id, eventId, name, fields: { name, hall, language }, secrets: { transmitter: uri } }
  },

  async destination(db, id) {
    const row = await db.selectFrom('destinations').selectAll().where('id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { eventId, url, topic, username, secret } = row
    // The path of a webhook's address is often its password.
    const host = URL.parse(url)?.host ?? null
    return {
      id,
      eventId,
      name: host,
      fields: { host, topic, paused: row.paused === 1 },
      secrets: { url, username, password: secret },
    }
  },

  async client(db, id) {
    const row = await db.selectFrom('feedClients').selectAll().where('id', '=', id).executeTakeFirst()
    return row && { id, eventId: row.eventId, name: row.clientId, fields: {} }
  },

  async invite(db, id) {
    const row = await selectLabelled(db, 'invites').where('granted.id', '=', id).executeTakeFirst()
    if (!row) return undefined
    const { eventId, guestId, role } = row
    return {
      id,
      eventId,
      guestId,
      name: row.place,
      hasEnded: row.revokedAt !== null,
      fields: { ...grantFields(row), team: role !== 'guest' && row.reusable === 1 },
    }
  },

  async device(db, id) {
    const row = await selectLabelled(db, 'devices').where('granted.id', '=', id).executeTakeFirst()
    if (!row) return undefined
    // A guest names their phone after themselves.
    const name = row.role === 'guest' ? null : row.name
    return {
      id,
      eventId: row.eventId,
      guestId: row.guestId,
      name,
      hasEnded: row.revokedAt !== null,
      fields: { ...grantFields(row), place: row.place },
    }
  },
} satisfies Record<string, Loader>

/** Each is also the name of the path parameter that holds its id. */
export type SubjectKind = keyof typeof SUBJECTS

async function loadArea(db: Db, id: string): Promise<Subject | undefined> {
  const row = await db.selectFrom('areas').selectAll().where('id', '=', id).executeTakeFirst()
  if (!row) return undefined
  const { eventId, name, capacity } = row
  const rules = { hours: hoursIn(row.hours), requires: requirementIn(row.requires), area: await areaName(db, row.roomId) }
  return { id, eventId, name, fields: { name, capacity, ...rules } }
}

async function areaName(db: Db, id: string | null): Promise<string | null> {
  return (id && (await db.selectFrom('areas').select('name').where('id', '=', id).executeTakeFirst())?.name) || null
}

function hoursIn(json: string | null): string[] {
  const hours: Opening[] = [JSON.parse(json ?? '[]')].flat()
  return hours.map(({ date = '', from, to }) => `${date} ${from}–${to}`.trim())
}

function requirementIn(json: string | null): string | null {
  const requirement: Requirement | null = JSON.parse(json ?? 'null')
  return requirement && `${requirement.field}: ${requirement.values.join(', ')}`
}

const grantFields = (row: GrantRow) => ({ role: row.role, ...restrictionsOf(row) })

const shortened = (value: AuditValue): AuditValue =>
  typeof value === 'string' && value.length > VALUE_LENGTH ? `${value.slice(0, VALUE_LENGTH).toWellFormed()}…` : value

export function changesBetween(before: Subject, after: Subject): AuditChange[] {
  const changed = Object.keys({ ...before.fields, ...after.fields }).flatMap(field => {
    const [from, to] = [before.fields[field] ?? null, after.fields[field] ?? null]
    return JSON.stringify(from) === JSON.stringify(to) ? [] : { field, from: shortened(from), to: shortened(to) }
  })
  const secrets = Object.keys({ ...after.secrets }).filter(field => before.secrets?.[field] !== after.secrets?.[field])
  return [...changed, ...secrets.map(field => ({ field }))]
}

/** The fields that are set, of something that was made or removed. */
export function fieldsOf({ fields }: Subject): AuditChange[] {
  return Object.entries(fields).flatMap(([field, to]) => (to ? { field, to: shortened(to) } : []))
}
