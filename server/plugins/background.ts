import { runDeletions } from '#server/features/erasure/delete-event'
import { runDeliveryWorkers } from '#server/features/integrations/delivery-worker'
import { keepCheckpointing } from '#server/platform/db/checkpoints'
import { databaseUrl, sqliteFileIn } from '#server/platform/db/open'
import { joinPeers } from '#server/platform/db/peers'
import { useInstallation } from '#server/platform/installation'
import { logFault } from '#server/platform/log'
import { onStart, onStop } from '#server/platform/scheduling/lifecycle'

// Not at once: the build runs this too, and so does a second server that then finds its port taken.
export default function workOnceStarted(): void {
  onStart(() => {
    const stopper = new AbortController()
    const [{ db, dataDir }, url] = [useInstallation(), databaseUrl()]
    if (url) joinPeers(url)
    const work = [
      runDeliveryWorkers(db, stopper.signal),
      runDeletions(db, stopper.signal),
      url || keepCheckpointing(sqliteFileIn(dataDir), stopper.signal),
    ]
    const over = Promise.all(work).catch(logFault)
    onStop(() => (stopper.abort(), over))
  })
}
