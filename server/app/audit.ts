import type { H3Event } from 'h3'
import type { AuditChange } from '#shared/api/audit'
import { EXTRA_FIELD } from '#shared/leads/sharing'
import { recordAudit, withdrawAudit, type Actor, type NewEntry } from '#server/features/audit/entries'
import { changesBetween, fieldsOf, SUBJECTS, type Subject } from '#server/features/audit/subjects'
import { findEvent } from '#server/features/events/events'
import { findDevice } from '#server/features/pairing/devices'
import type { Db } from '#server/platform/db/schema'
import { logFault } from '#server/platform/log'
import type { Caller } from './access'
import type { AuditRule } from './audited'

// A page of a table.
const NAMED_ONE_BY_ONE = 25

interface Request {
  db: Db
  caller?: Caller
  params: Record<string, string | undefined>
  query: unknown
  body: unknown
  http: H3Event
}

/** Runs a request that writes, and logs it if it succeeds. */
export async function auditChange<T>(rule: AuditRule, request: Request, run: () => Promise<T>): Promise<T> {
  const ids = rule.each && rule.bulkIds?.({ body: request.body } as never)
  if (rule.each && ids && ids.length <= NAMED_ONE_BY_ONE) return auditEach(rule.each, ids, request, run)
  const before = await loadSubject(rule, request, namedId(rule, request))
  const reply = await run()
  // The change is stored, so its reply must go out whatever becomes of the entry.
  await recordChange(rule, request, before, reply).catch(logFault)
  return reply
}

/** Logs a small bulk action as if each item that it changed had had a request of its own. */
async function auditEach<T>(rule: AuditRule, ids: string[], request: Request, run: () => Promise<T>): Promise<T> {
  const load = (id: string) => loadSubject(rule, request, id, true)
  const before = await Promise.all([...new Set(ids)].map(load))
  const reply = await run()
  try {
    for (const subject of before.filter(found => found !== undefined))
      if (rule.lists === 'changes' || (!subject.hasEnded && (await load(subject.id))?.hasEnded))
        await recordChange(rule, request, subject, undefined)
  } catch (error) {
    logFault(error)
  }
  return reply
}

/** Logs a download before its first byte, so that one which is cut off is logged too. */
export async function auditDownload<T>(rule: AuditRule, request: Request, run: () => Promise<T>): Promise<T> {
  const { db, caller, http } = request
  const subject = await loadSubject(rule, request, namedId(rule, request))
  // A full disk must not keep an organiser from getting the data out.
  const id = await recordAudit(db, await entryOf(rule, request, caller, subject)).catch(logFault)
  try {
    return await run()
  } catch (error) {
    if (id && !http.node.res.headersSent) await withdrawAudit(db, id).catch(logFault)
    throw error
  }
}

async function recordChange(rule: AuditRule, request: Request, before: Subject | undefined, reply: unknown): Promise<void> {
  const newId = before ? undefined : textAt(reply, 'id')
  const after = await loadSubject(rule, request, before?.id ?? newId, true)
  // Removing a thing may blank its name.
  const subject = request.http.method === 'DELETE' ? before : (after ?? before)
  const actor = request.caller ?? (await pairedActor(request.db, newId))
  if (!actor || actor.role === 'guest') return

  const entry = await entryOf(rule, request, actor, subject, reply)
  // Its event was deleted meanwhile, and nothing of that may stay.
  if (subject?.eventId && !entry.eventId) return
  // A retry after a lost reply makes nothing new, and so no second entry.
  if (newId && subject) entry.id = `${entry.action}:${newId}`
  if (rule.lists === 'fields' && subject) entry.changes = fieldsOf(subject)
  if (rule.lists === 'changes' && before && after) {
    entry.changes = changesBetween(before, after).filter(change => rule.subject !== 'guest' || isAskedFor(change, request.body))
    if (entry.changes.length === 0) return
  }
  await recordAudit(request.db, entry)
}

async function entryOf(rule: AuditRule, request: Request, actor?: Actor, subject?: Subject, reply?: unknown): Promise<NewEntry> {
  const { db, caller, params, query, body } = request
  // `AUDITED` types each function by its own route.
  const exchange = { body, query, reply } as never
  const eventId = subject ? subject.eventId : (params.event ?? caller?.eventId)
  return {
    eventId: eventId && (await findEvent(db, eventId)) ? eventId : null,
    actor,
    subject,
    kind: rule.kind,
    action: typeof rule.action === 'string' ? rule.action : rule.action(exchange),
    params: rule.params?.(exchange),
    bulkIds: rule.bulkIds?.(exchange),
  }
}

function namedId({ subject }: AuditRule, { params, query }: Request): string | undefined {
  return subject && (params[subject] ?? textAt(query, subject)?.toLowerCase())
}

/** An id that the request names counts only in the request's event, or a wrong one would write into another event's log. */
async function loadSubject(
  rule: AuditRule,
  { db, params }: Request,
  id?: string,
  isTrusted = false,
): Promise<Subject | undefined> {
  const subject: Subject | undefined = rule.subject && id ? await SUBJECTS[rule.subject](db, id) : undefined
  return isTrusted || !params.event || subject?.eventId === params.event ? subject : undefined
}

/** A device that pairs has no token yet, and is its own actor. */
async function pairedActor(db: Db, id: string | undefined): Promise<Actor | undefined> {
  const device = id ? await findDevice(db, id) : undefined
  return device && { role: device.role, device }
}

/** Two desks may correct one guest at once, and neither is to be blamed for the other's change. */
function isAskedFor({ field }: AuditChange, body: unknown): boolean {
  if (field === 'status' && Object.hasOwn(Object(body), 'guestIds')) return true
  return Object.hasOwn(Object(body), field.startsWith(EXTRA_FIELD) ? 'extra' : field)
}

function textAt(source: unknown, key: string): string | undefined {
  const value: unknown = Object(source)[key]
  return typeof value === 'string' ? value : undefined
}
