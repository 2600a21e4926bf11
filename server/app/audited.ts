import type * as v from 'valibot'
import type { AuditKind } from '#shared/api/audit'
import type { NewBulkInvites } from '#shared/api/bulk-invites'
import type { BulkReport } from '#shared/api/guests'
import type { ImportOutcome } from '#shared/api/import'
import type { Operation } from '#shared/api/operation'
import { OPERATIONS } from '#shared/api/operations'
import type { Params } from '#shared/i18n'
import type { ActionName } from '#server/features/audit/entries'
import type { SubjectKind } from '#server/features/audit/subjects'

type Name = keyof typeof OPERATIONS
type Part<N extends Name, Key extends string> = (typeof OPERATIONS)[N] extends { [K in Key]: infer S extends v.GenericSchema }
  ? v.InferOutput<S>
  : undefined

export interface AuditRule<Exchange = never> {
  action: ActionName | ((exchange: Exchange) => ActionName)
  kind: AuditKind
  /** Its id is in the path or the query under this name, or else in the reply, which means that it is new. */
  subject?: SubjectKind
  /** `changes`: what differs afterwards, and no entry if nothing does. `fields`: what the subject is like. */
  lists?: 'changes' | 'fields'
  /** Fills the gaps of the sentence, and must hold nothing personal or secret. A file's entry is written before there is a reply. */
  params?: (exchange: Exchange) => Params
  /** From the body. */
  bulkIds?: (exchange: Exchange) => string[]
  /** Where a bulk action names only a few, each gets an entry by this rule instead. */
  each?: AuditRule
}

/** Why a route that writes or exports has no entry. */
type Exemption = 'stores nothing' | 'has a log of its own' | "is a guest's own business"

const rule = (kind: AuditKind) => (action: ActionName, subject?: SubjectKind, lists?: AuditRule['lists']) => ({
  kind,
  action,
  subject,
  lists,
})
const edit = rule('edit')
const setting = rule('settings')
const invite = rule('invite')
const revocation = rule('revocation')
const erasure = rule('erasure')
const download = rule('export')

const imported = (action: ActionName) => ({
  kind: 'import' as const,
  action,
  params: ({ reply }: { reply: Pick<ImportOutcome, 'created' | 'updated' | 'skipped'> }) => ({
    created: reply.created,
    updated: reply.updated,
    skipped: reply.skipped.length,
  }),
})
const bulkInvites = {
  kind: 'invite' as const,
  action: ({ body }: { body: NewBulkInvites }) => `invites.${body.replace ? 'replaced' : 'issued'}.${body.role}` as const,
  bulkIds: ({ body }: { body: NewBulkInvites }) => body.ids ?? [],
}

const guestsReached = ({ body, reply }: { body: { guestIds: string[] }; reply: BulkReport }) =>
  body.guestIds.filter(id => !reply.failures.some(failure => failure.id === id))

/** How each route that writes or exports reads in the audit log. */
export const AUDITED: {
  [N in Name]?: Exemption | AuditRule<{ body: Part<N, 'body'>; query: Part<N, 'query'>; reply: Part<N, 'reply'> }>
} = {
  'POST /events': setting('event.created', 'event'),
  'PATCH /events/:event': setting('event.changed', 'event', 'changes'),
  'PUT /events/:event/logo': setting('event.logoSet'),
  'DELETE /events/:event/logo': setting('event.logoRemoved'),
  'POST /events/:event/copies': setting('event.copied'),
  'PUT /events/:event/deletion': setting('event.changed', 'event', 'changes'),
  // With no subject, since the entry outlasts the event.
  'DELETE /events/:event': { kind: 'erasure', action: 'event.deleted' },
  'DELETE /demo': erasure('demo.removed'),
  'POST /events/:event/gates': setting('gate.added', 'gate'),
  'PUT /events/:event/gates/:gate': setting('gate.changed', 'gate', 'changes'),
  'DELETE /events/:event/gates/:gate': setting('gate.removed', 'gate'),
  'POST /events/:event/areas': setting('area.added', 'area'),
  'PUT /events/:event/areas/:area': setting('area.changed', 'area', 'changes'),
  'DELETE /events/:event/areas/:area': setting('area.removed', 'area'),
  'POST /events/:event/sessions': setting('session.added', 'session'),
  'PUT /events/:event/sessions/:session': setting('session.changed', 'session', 'changes'),
  'DELETE /events/:event/sessions/:session': setting('session.removed', 'session'),
  'POST /events/:event/sessions/import': imported('programme.imported'),
  'POST /events/:event/sessions/import/preview': 'stores nothing',
  'POST /events/:event/broadcasts': setting('broadcast.added', 'broadcast'),
  'PUT /events/:event/broadcasts/:broadcast': setting('broadcast.changed', 'broadcast', 'changes'),
  'DELETE /events/:event/broadcasts/:broadcast': setting('broadcast.removed', 'broadcast'),
  'GET /events/:event/broadcast-signs.pdf': download('broadcast.signsPrinted'),

  'POST /events/:event/guests': edit('guest.added', 'guest'),
  'PATCH /events/:event/guests/:guest': edit('guest.changed', 'guest', 'changes'),
  'POST /events/:event/guests/:guest/codes': revocation('guest.badgeReplaced', 'guest'),
  'DELETE /events/:event/guests/:guest': erasure('guest.erased', 'guest'),
  'POST /events/:event/guests/import': imported('guests.imported'),
  'POST /events/:event/import/preview': 'stores nothing',
  'POST /events/:event/import/cancellations': {
    ...edit('guests.setTo.cancelled'),
    params: ({ reply }) => ({ count: reply.cancelled }),
    bulkIds: ({ body }) => body.guestIds,
    each: edit('guest.changed', 'guest', 'changes'),
  },
  'POST /events/:event/guests/changes': {
    kind: 'edit',
    action: ({ body }) => (body.status ? `guests.setTo.${body.status}` : 'guests.typeChanged'),
    params: ({ reply }) => ({ count: reply.done }),
    bulkIds: guestsReached,
  },
  'POST /events/:event/guests/check-ins': 'has a log of its own',
  'POST /events/:event/guests/erasures': {
    kind: 'erasure',
    action: 'guests.erased',
    params: ({ reply }) => ({ count: reply.done }),
    bulkIds: guestsReached,
  },
  'POST /events/:event/guests.csv': {
    ...download('guests.someExported'),
    params: ({ body }) => ({ count: body.guestIds.length }),
  },
  'POST /events/:event/guests.xlsx': {
    ...download('guests.someExported'),
    params: ({ body }) => ({ count: body.guestIds.length }),
  },
  'POST /events/:event/badges/plan': 'stores nothing',
  'POST /events/:event/badges.pdf': download('guests.badgesPrinted'),
  'GET /events/:event/guests.csv': download('guests.exported'),
  'GET /events/:event/guests.xlsx': download('guests.exported'),
  'GET /events/:event/badges.pdf': {
    kind: 'export',
    action: ({ query }) => (query.guest ? 'guest.badgePrinted' : 'guests.badgesPrinted'),
    subject: 'guest',
  },

  'POST /scans': 'has a log of its own',
  'POST /ingest': 'has a log of its own',
  'POST /outbox-files': { kind: 'import', action: 'outbox.imported', params: ({ body }) => ({ count: body.items.length }) },
  'POST /events/:event/conflicts/reviews': {
    kind: 'edit',
    action: ({ body }) => (body.reviewed ? 'conflicts.reviewed' : 'conflicts.reopened'),
    params: ({ body }) => ({ count: body.scanIds.length }),
  },
  'POST /events/:event/scans.csv': download('scans.exported'),
  'POST /events/:event/scans.xlsx': download('scans.exported'),
  'GET /events/:event/scans.csv': download('scans.exported'),
  'GET /events/:event/scans.xlsx': download('scans.exported'),
  'GET /events/:event/attendance.csv': download('attendance.exported'),
  'GET /events/:event/attendance.xlsx': download('attendance.exported'),
  'GET /events/:event/report.pdf': download('report.exported'),

  'POST /events/:event/exhibitors': edit('stand.added', 'exhibitor'),
  'PUT /events/:event/exhibitors/:exhibitor': edit('stand.changed', 'exhibitor', 'changes'),
  'PATCH /events/:event/exhibitors/:exhibitor': edit('stand.changed', 'exhibitor', 'changes'),
  'DELETE /events/:event/exhibitors/:exhibitor': erasure('stand.removed', 'exhibitor'),
  'POST /events/:event/exhibitors/:exhibitor/allowances': {
    ...setting('stand.allowed', 'exhibitor'),
    params: ({ body }) => ({ count: body.guests }),
  },
  'POST /events/:event/exhibitors/import': imported('stands.imported'),
  'POST /events/:event/exhibitors/import/preview': 'stores nothing',
  'GET /events/:event/signs.pdf': download('stands.signsPrinted'),
  'GET /events/:event/exhibitors/:exhibitor/leads.csv': download('leads.exported', 'exhibitor'),
  'GET /events/:event/exhibitors/:exhibitor/leads.xlsx': download('leads.exported', 'exhibitor'),
  'GET /events/:event/exhibitors/:exhibitor/leads.vcf': download('leads.exported', 'exhibitor'),
  'GET /events/:event/exhibitors/:exhibitor/cards.zip': download('leads.cardsExported', 'exhibitor'),
  'POST /badges/lookup': 'has a log of its own',
  'POST /notes': 'has a log of its own',
  'PUT /pictures/:picture': 'has a log of its own',
  'POST /stands/:stand/contacts': "is a guest's own business",
  'POST /choices': "is a guest's own business",

  'POST /events/:event/invites': invite('invite.made', 'invite', 'fields'),
  'POST /events/:event/exhibitors/:exhibitor/invites': invite('invite.made', 'invite', 'fields'),
  'POST /events/:event/invites/bulk': bulkInvites,
  'POST /events/:event/invites/bulk.csv': bulkInvites,
  'POST /events/:event/invites/bulk.xlsx': bulkInvites,
  'POST /events/:event/invites/bulk.pdf': bulkInvites,
  'POST /events/:event/poster.pdf': invite('invite.posterMade'),
  'POST /invites/preview': 'stores nothing',
  'POST /devices': invite('device.paired', 'device', 'fields'),
  'DELETE /invites/:invite': revocation('invite.revoked', 'invite', 'fields'),
  'DELETE /devices/:device': revocation('device.revoked', 'device', 'fields'),
  'POST /events/:event/invites/revocations': {
    ...revocation('invites.revoked'),
    params: ({ reply }) => ({ count: reply.revoked }),
    bulkIds: ({ body }) => body.ids,
    each: revocation('invite.revoked', 'invite', 'fields'),
  },
  'POST /events/:event/devices/revocations': {
    ...revocation('devices.revoked'),
    params: ({ reply }) => ({ count: reply.revoked }),
    bulkIds: ({ body }) => body.ids,
    each: revocation('device.revoked', 'device', 'fields'),
  },

  'POST /events/:event/destinations': setting('destination.added', 'destination'),
  'PATCH /events/:event/destinations/:destination': setting('destination.changed', 'destination', 'changes'),
  'DELETE /events/:event/destinations/:destination': setting('destination.removed', 'destination'),
  'POST /events/:event/destinations/:destination/skip': setting('destination.skipped', 'destination'),
  'POST /events/:event/destinations/:destination/test': 'has a log of its own',
  'DELETE /events/:event/feed/clients/:client': setting('feedClient.removed', 'client'),
}

/** A picture on a screen is no export, and the metrics hold only counts. */
export function sendsFile({ reply, takesMetricsToken }: Operation): boolean {
  return typeof reply === 'string' && !reply.startsWith('image/') && !takesMetricsToken
}

/** A route that writes or exports, and that `AUDITED` does not name, is logged by its summary. */
export function auditRuleOf(name: Name): AuditRule | undefined {
  const operation: Operation = OPERATIONS[name]
  const named = AUDITED[name]
  if (named) return typeof named === 'string' ? undefined : named
  if (name.startsWith('GET ') && !sendsFile(operation)) return undefined
  return { action: 'other', kind: sendsFile(operation) ? 'export' : 'edit', params: () => ({ summary: operation.summary }) }
}
