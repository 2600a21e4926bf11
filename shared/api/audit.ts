import * as v from 'valibot'
import { Id, oneOf, text } from '../fields'
import { LIMITS } from '../limits'
import { ROLES } from '../roles'
import { organiser, type Operations } from './operation'
import { count, Page, param } from './query'
import { listOf, ProblemCode } from './replies'

export const AUDIT_KINDS = ['edit', 'import', 'export', 'invite', 'revocation', 'settings', 'erasure'] as const
export type AuditKind = (typeof AUDIT_KINDS)[number]

const AuditValue = v.nullable(v.union([v.string(), v.number(), v.boolean(), v.array(v.string())]))
export type AuditValue = v.InferOutput<typeof AuditValue>

/** A new thing has no `from`, and a secret neither `from` nor `to`. A guest's extra field is `extra:` and its heading. */
export const AuditChange = v.object({ field: v.string(), from: v.optional(AuditValue), to: v.optional(AuditValue) })
export type AuditChange = v.InferOutput<typeof AuditChange>

export const AuditEntry = v.object({
  id: v.string(),
  at: v.string(),
  /** Null for the admin token, and for what the server did by itself, which has no role either. */
  deviceId: v.nullable(v.string()),
  deviceName: v.nullable(v.string()),
  role: v.nullable(v.picklist(ROLES)),
  /** Such as `guest.changed`. Its sentence is under `audit.action` in the catalogue, and `params` fills the gaps. */
  action: v.string(),
  params: ProblemCode.entries.params,
  message: v.string(),
  kind: v.picklist(AUDIT_KINDS),
  /** What it was done to. A guest has the name that they have now, and none once they are erased. */
  subjectId: v.nullable(v.string()),
  subjectName: v.nullable(v.string()),
  guestId: v.nullable(v.string()),
  changes: v.array(AuditChange),
})
export type AuditEntry = v.InferOutput<typeof AuditEntry>

const AuditFilter = v.object({
  q: param('Starts of words in the sentence, the names and the changed values, in any order.', text(LIMITS.nameLength)),
  kind: param(`One of ${AUDIT_KINDS.join(', ')}.`, oneOf(AUDIT_KINDS)),
  role: param('Only what devices with this role did.', oneOf(ROLES)),
  device: param('Only what the device with this id did.', Id),
  subject: param('Only what was done to the guest, stand, gate or other thing with this id.', Id),
  offset: param('How many entries to leave out, for a table with numbered pages.', count()),
})
export type AuditFilter = v.InferOutput<typeof AuditFilter>

export const AUDIT_OPERATIONS = {
  'GET /events/:event/audit': {
    summary: 'List who did what and when, newest first',
    who: organiser,
    query: v.object({ ...Page.entries, ...AuditFilter.entries }),
    reply: v.object({ ...listOf(AuditEntry).entries, total: v.number() }),
  },
  'GET /events/:event/audit/devices': {
    summary: 'List the devices that the audit log names',
    who: organiser,
    reply: v.array(v.object({ id: v.string(), name: v.string(), role: v.picklist(ROLES) })),
  },
} as const satisfies Operations
