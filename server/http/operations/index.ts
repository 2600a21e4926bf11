import { BROADCASTS } from './broadcasts'
import { DASHBOARD } from './dashboard'
import { EVENTS } from './events'
import { EXPORT } from './export'
import { GUESTS } from './guests'
import { IMPORT } from './import'
import { INSTALLATION } from './installation'
import { INTEGRATIONS } from './integrations'
import { LEADS } from './leads'
import { PAIRING } from './pairing'
import { PRINT } from './print'
import { SCANS } from './scans'

/**
 * Every route under /api/v1, with who may call it and what it takes. `defineOperation` enforces
 * this table and the OpenAPI file is made from it. A device reaches only its own `:event` and `:exhibitor`.
 */
export const OPERATIONS = {
  ...INSTALLATION,
  ...EVENTS,
  ...GUESTS,
  ...IMPORT,
  ...DASHBOARD,
  ...PRINT,
  ...EXPORT,
  ...PAIRING,
  ...SCANS,
  ...LEADS,
  ...BROADCASTS,
  ...INTEGRATIONS,
}
