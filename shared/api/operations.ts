import { BROADCAST_OPERATIONS } from './broadcasts'
import { DASHBOARD_OPERATIONS } from './dashboard'
import { INSTALLATION_OPERATIONS } from './demo'
import { EVENT_OPERATIONS } from './events'
import { EXPORT_OPERATIONS } from './export'
import { GUEST_OPERATIONS } from './guests'
import { IMPORT_OPERATIONS } from './import'
import { INTEGRATION_OPERATIONS } from './integrations'
import { LEAD_OPERATIONS } from './leads'
import { PAIRING_OPERATIONS } from './pairing'
import { PRINT_OPERATIONS } from './print'
import { SCAN_OPERATIONS } from './scans'

/**
 * Every route under /api/v1, with who may call it and what it takes. The server's checks, the OpenAPI file
 * and the typed client all come from this table. A device reaches only its own `:event` and `:exhibitor`.
 */
export const OPERATIONS = {
  ...INSTALLATION_OPERATIONS,
  ...EVENT_OPERATIONS,
  ...GUEST_OPERATIONS,
  ...IMPORT_OPERATIONS,
  ...DASHBOARD_OPERATIONS,
  ...PRINT_OPERATIONS,
  ...EXPORT_OPERATIONS,
  ...PAIRING_OPERATIONS,
  ...SCAN_OPERATIONS,
  ...LEAD_OPERATIONS,
  ...BROADCAST_OPERATIONS,
  ...INTEGRATION_OPERATIONS,
}
