import { useEventListener } from '@vueuse/core'
import type { Outcome } from '#shared/admission/model'
import { playSignal, unlockSound, type Signal } from '~/scanner/signals'
import { useScanStore } from '~/stores/scan'

const [HIGH, MIDDLE, LOW] = [1320, 660, 220]

// High and short is good, the middle means "ask", and low means no. The rhythms differ too, for a phone that only vibrates.
// prettier-ignore
const SIGNALS: Record<Outcome | 'undone' | 'offer' | 'fault', Signal> = {
  admitted: [[HIGH, 120]],
  exited: [[HIGH, 60], [880, 120]],
  already_in: [[MIDDLE, 160], [MIDDLE, 160]],
  on_hold: [[MIDDLE, 320], [MIDDLE, 80]],
  wrong_gate: [[MIDDLE, 80], [880, 80], [MIDDLE, 80]],
  outside_hours: [[MIDDLE, 80], [MIDDLE, 320]],
  unknown_code: [[LOW, 500]],
  cancelled: [[LOW, 280], [LOW, 280]],
  revoked: [[LOW, 180], [LOW, 180], [LOW, 180]],
  fault: [[LOW, 90], [LOW, 90], [LOW, 90], [LOW, 90]],
  undone: [[880, 60], [MIDDLE, 60]],
  offer: [[990, 50]],
}

// A guest who needs attention sounds different, for staff who no longer look at every green panel.
// prettier-ignore
const ATTENTION: Signal = [[HIGH, 70], [HIGH, 70], [HIGH, 70]]

/** Each result's own sound and vibration, unless muted. */
export function useScanSignals(): void {
  const scan = useScanStore()
  // Pairing was a tap, and the browser remembers it until the page is reloaded.
  if (navigator.userActivation?.hasBeenActive) unlockSound()
  useEventListener(['click', 'keydown'], unlockSound)
  watch(
    () => scan.result,
    result => {
      if (!result || scan.isMuted) return
      if (result.type !== 'verdict') return playSignal(SIGNALS[result.type])
      const { outcome, guest } = result.verdict
      playSignal(outcome === 'admitted' && guest?.attention ? ATTENTION : SIGNALS[outcome])
    },
    { flush: 'post' },
  )
}
