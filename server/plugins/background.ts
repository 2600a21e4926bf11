import { joinPeers } from '../cluster/peers'
import { keepCheckpointing } from '../db/checkpoints'
import { databaseUrl, sqliteFileIn } from '../db/open'
import { useInstallation } from '../installation'
import { keepCouriers } from '../integrations/courier'
import { onStart, onStop } from '../live/lifecycle'
import { logFault } from '../log'

// Not at once: the build runs this too, and so does a second server that then finds its port taken.
export default function workOnceStarted(): void {
  onStart(() => {
    const stopper = new AbortController()
    const [{ db, dataDir }, url] = [useInstallation(), databaseUrl()]
    if (url) joinPeers(url)
    const work = [keepCouriers(db, stopper.signal), url || keepCheckpointing(sqliteFileIn(dataDir), stopper.signal)]
    const over = Promise.all(work).catch(logFault)
    onStop(() => (stopper.abort(), over))
  })
}
