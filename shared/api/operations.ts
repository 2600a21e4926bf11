import * as v from 'valibot'
import { AREA_OPERATIONS } from './areas'
import { AUDIT_OPERATIONS } from './audit'
import { BRAND_OPERATIONS } from './brand'
import { BROADCAST_OPERATIONS } from './broadcasts'
import { BULK_INVITE_OPERATIONS } from './bulk-invites'
import { CONSENT_OPERATIONS } from './consent'
import { DASHBOARD_OPERATIONS } from './dashboard'
import { DELETION_OPERATIONS } from './deletion'
import { DEMO_OPERATIONS } from './demo'
import { DESK_SCAN_OPERATIONS } from './desk-scans'
import { DESK_TABLE_OPERATIONS } from './desk-tables'
import { EVENT_OPERATIONS } from './events'
import { EXPORT_OPERATIONS } from './export'
import { GUEST_OPERATIONS } from './guests'
import { IMPORT_OPERATIONS } from './import'
import { INTEGRATION_OPERATIONS } from './integrations'
import { LEAD_OPERATIONS } from './leads'
import { organiser, type Operations } from './operation'
import { PAIRING_OPERATIONS } from './pairing'
import { PRINT_OPERATIONS } from './print'
import { PROGRAMME_OPERATIONS } from './programme'
import { REPORT_OPERATIONS } from './report'
import { SCAN_OPERATIONS } from './scans'
import { STAND_IMPORT_OPERATIONS } from './stand-import'
import { STAND_OPERATIONS } from './stands'
import { SYNC_OPERATIONS } from './sync'

/**
 * Every route under /api/v1, with who may call it and what it takes. The server's checks, the OpenAPI file
 * and the typed client all come from this table. A device reaches only its own `:event` and `:exhibitor`.
 */
export const OPERATIONS = {
  'GET /health': { summary: 'Answers once the server is ready', who: 'anyone', reply: v.object({ status: v.literal('ok') }) },
  'GET /openapi.json': { summary: 'This description', who: 'anyone' },
  'GET /metrics': {
    summary: 'Metrics for Prometheus. FOYER_METRICS_TOKEN opens this route too.',
    who: organiser,
    takesMetricsToken: true,
    reply: 'text/plain',
  },
  ...DEMO_OPERATIONS,
  ...EVENT_OPERATIONS,
  ...BRAND_OPERATIONS,
  ...DELETION_OPERATIONS,
  ...AREA_OPERATIONS,
  ...PROGRAMME_OPERATIONS,
  ...GUEST_OPERATIONS,
  ...IMPORT_OPERATIONS,
  ...DASHBOARD_OPERATIONS,
  ...REPORT_OPERATIONS,
  ...PRINT_OPERATIONS,
  ...EXPORT_OPERATIONS,
  ...PAIRING_OPERATIONS,
  ...BULK_INVITE_OPERATIONS,
  ...AUDIT_OPERATIONS,
  ...SCAN_OPERATIONS,
  ...DESK_SCAN_OPERATIONS,
  ...SYNC_OPERATIONS,
  ...STAND_OPERATIONS,
  ...STAND_IMPORT_OPERATIONS,
  ...DESK_TABLE_OPERATIONS,
  ...LEAD_OPERATIONS,
  ...CONSENT_OPERATIONS,
  ...BROADCAST_OPERATIONS,
  ...INTEGRATION_OPERATIONS,
} as const satisfies Operations
