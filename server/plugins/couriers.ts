import { useInstallation } from '../installation'
import { startCouriers } from '../integrations/courier'
import { reportFault } from '../integrations/shifts'
import { onStart } from '../live/lifecycle'

// Not at once: the build runs this too, and so does a second server that then finds its port taken.
export default function deliverOnceStarted(): void {
  onStart(() => void startCouriers(useInstallation().db).catch(reportFault))
}
