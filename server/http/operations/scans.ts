import * as v from 'valibot'
import { OutboxFile } from '#shared/api/outbox-file'
import { listOf, Receipts } from '#shared/api/replies'
import * as scans from '#shared/api/scans'
import { SyncReply } from '#shared/api/sync'
import { LIMITS } from '#shared/limits'
import { DOOR_ROLES, ROLES } from '#shared/roles'
import { organiser, paged, type Operations } from '../operation'

export const SCANS = {
  'POST /scans': {
    summary: 'Store scans and answer each',
    who: [...DOOR_ROLES, 'exhibitor'],
    body: scans.ScanBatch,
    maxBytes: LIMITS.batchBytes,
    documentedBody: v.object({ ...scans.ScanBatch.entries, scans: v.array(scans.Scan) }),
    reply: scans.ScanResults,
  },
  'GET /events/:event/scans': {
    summary: 'List the scan log in order of arrival',
    who: organiser,
    query: { ...paged, order: '`newest` reverses the order.' },
    reply: listOf(scans.LoggedScan),
  },
  'GET /events/:event/sync': {
    summary: 'What a phone needs to work offline; doors get the roster',
    who: ROLES,
    reply: SyncReply,
    query: {
      cursor: 'The roster cursor that the phone holds.',
      fairTag: 'The `fairTag` that the phone holds.',
      unsent: 'Items in its outbox.',
    },
  },
  'POST /outbox-files': {
    summary: "Take in a phone's saved outbox",
    who: organiser,
    body: OutboxFile,
    maxBytes: LIMITS.fileBytes,
    reply: Receipts,
  },
} as const satisfies Operations
