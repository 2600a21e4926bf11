import { joinPeers } from '../cluster/peers'
import { databaseUrl } from '../db/open'
import { useInstallation } from '../installation'
import { keepCouriers } from '../integrations/courier'
import { onStart, onStop } from '../live/lifecycle'

// Not at once: the build runs this too, and so does a second server that then finds its port taken.
export default function workOnceStarted(): void {
  const stopper = new AbortController()
  onStop(() => stopper.abort())
  onStart(() => {
    const url = databaseUrl()
    if (url) joinPeers(url)
    void keepCouriers(useInstallation().db, stopper.signal)
  })
}
