import { openDatabase } from './db/open'
import type { Db } from './db/schema'

export interface Installation {
  db: Db
  publicUrl: string | undefined
  adminToken: string | undefined
  metricsToken: string | undefined
  allowsPrivateTargets: boolean
}

let installation: Installation | undefined

/** What `foyer serve` set up: it migrates the database, then hands its flags over in the environment. */
export function useInstallation(): Installation {
  const { FOYER_DATA_DIR, FOYER_PUBLIC_URL, FOYER_ADMIN_TOKEN, FOYER_METRICS_TOKEN, FOYER_PRIVATE_TARGETS } = process.env
  if (!FOYER_DATA_DIR) throw new Error('Start the server with `foyer serve`.')
  installation ??= {
    db: openDatabase(FOYER_DATA_DIR, 'serving'),
    publicUrl: FOYER_PUBLIC_URL || undefined,
    adminToken: FOYER_ADMIN_TOKEN || undefined,
    metricsToken: FOYER_METRICS_TOKEN || undefined,
    allowsPrivateTargets: FOYER_PRIVATE_TARGETS === 'allowed',
  }
  return installation
}
