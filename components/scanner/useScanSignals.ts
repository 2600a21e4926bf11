import { refDebounced, useEventListener } from '@vueuse/core'
import type { Outcome } from '#shared/admission/model'
import { overrideSilentSwitch, playSignal, resumeSound, soundContext, type Signal } from '~/scanner/signals'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

/** Sound takes a moment to start even where it is allowed. */
const HINT_AFTER_MS = 500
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

/** Each result's own sound and vibration, unless muted. Call `unlock` when the camera starts: sound then needs no tap. */
export function useScanSignals() {
  const scan = useScanStore()
  const phone = usePhoneStore()
  // Staff work by ear. A guest's phone keeps to its silent switch, and its music plays on.
  const isStaff = computed(() => (phone.identity?.role ?? 'guest') !== 'guest')
  const audio = soundContext()
  const isRunning = ref(audio?.state === 'running')

  function unlock(): void {
    overrideSilentSwitch(isStaff.value && !scan.isMuted)
    if (document.visibilityState === 'visible') resumeSound()
  }

  watch([isStaff, () => scan.isMuted], unlock, { immediate: true })
  // iOS sends no click for a tap on something that is not a control.
  useEventListener(['click', 'touchend', 'keydown'], unlock, { capture: true, passive: true })
  useEventListener(document, 'visibilitychange', unlock)
  useEventListener(audio, 'statechange', () => {
    isRunning.value = audio?.state === 'running'
    // A call or an alarm interrupts the context, and iOS may leave it suspended afterwards.
    if (!isRunning.value) unlock()
  })
  onScopeDispose(() => overrideSilentSwitch(false))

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

  const isSilent = computed(() => Boolean(audio) && isStaff.value && !scan.isMuted && !isRunning.value)
  const hasBeenSilent = refDebounced(isSilent, HINT_AFTER_MS)
  return { needsTap: computed(() => isSilent.value && hasBeenSilent.value), unlock }
}
