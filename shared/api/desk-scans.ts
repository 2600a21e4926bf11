import * as v from 'valibot'
import { Id, list, oneOf, text } from '../fields'
import { LIMITS } from '../limits'
import { DeskScan } from './dashboard'
import { organiser, type Operations } from './operation'
import { Page, param, SORT_ORDERS } from './query'
import { listOf } from './replies'

export const SCAN_KINDS = ['admitted', 'exited', 'refused', 'conflict', 'override', 'undone', 'stand'] as const
export type ScanKind = (typeof SCAN_KINDS)[number]

const ScanQuery = v.object({
  ...Page.entries,
  order: param('By the time of scanning: `desc`, the default, or `asc`.', oneOf(SORT_ORDERS), 'desc'),
  q: param("Finds guests as the guests' `q` does, or else the whole of an unknown code.", text(LIMITS.codeLength)),
  id: param('Only this scan.', Id),
  kind: param(`One of ${SCAN_KINDS.join(', ')}.`, oneOf(SCAN_KINDS)),
  gateId: param('Only scans at this gate.', Id),
  areaId: param('Only scans that count in this area or session.', Id),
  deviceId: param('Only scans by this device.', Id),
})
export type ScanQuery = v.InferOutput<typeof ScanQuery>

export const ScanSelection = v.object({ scanIds: list(Id, LIMITS.selectedItems) })

/** With `isTotalCapped`, more than `total` match. */
const ScanMatches = v.object({ ...listOf(DeskScan).entries, total: v.number(), isTotalCapped: v.boolean() })
export type ScanMatches = v.InferOutput<typeof ScanMatches>

export const DESK_SCAN_OPERATIONS = {
  'GET /events/:event/scans/table': {
    summary: 'Search and filter the scans, by the time of scanning',
    who: organiser,
    query: ScanQuery,
    reply: ScanMatches,
  },
} as const satisfies Operations
