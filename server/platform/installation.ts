import { openDatabase } from './db/open'
import type { Db } from './db/schema'
import { parseProxies, type Proxies } from './proxies'
import { onClose } from './scheduling/lifecycle'
import { recogniserOf } from './secrets'

export interface Installation {
  db: Db
  dataDir: string
  publicUrl: string | undefined
  isAdminToken: (token: string) => boolean
  isMetricsToken: (token: string) => boolean
  allowsPrivateTargets: boolean
  proxies: Proxies | undefined
}

let installation: Installation | undefined

/** What `foyer serve` set up: it migrates the database, then hands its flags over in the environment. */
export function useInstallation(): Installation {
  return (installation ??= openInstallation())
}

function openInstallation(): Installation {
  const { FOYER_DATA_DIR, FOYER_PUBLIC_URL, FOYER_ADMIN_TOKEN, FOYER_METRICS_TOKEN, FOYER_PRIVATE_TARGETS } = process.env
  if (!FOYER_DATA_DIR) throw new Error('Start the server with `foyer serve`.')
  const db = openDatabase(FOYER_DATA_DIR, 'serving')
  onClose(() => db.destroy())
  return {
    db,
    dataDir: FOYER_DATA_DIR,
    publicUrl: FOYER_PUBLIC_URL || undefined,
    isAdminToken: recogniserOf(FOYER_ADMIN_TOKEN),
    isMetricsToken: recogniserOf(FOYER_METRICS_TOKEN),
    allowsPrivateTargets: FOYER_PRIVATE_TARGETS === 'allowed',
    proxies: parseProxies(process.env.FOYER_TRUST_PROXY),
  }
}
