import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { localKey } from '~/offline/local-storage'
import { usePhoneStore } from './phone'

export const PIN_LENGTH = 4
const WRONG_PINS = 5
const PAUSE_MS = 60_000
const OFF = { deviceId: '', pin: '', facesGuest: true, wrongPins: 0, wrongAt: 0 }

/** Self-service mode. It outlasts a reload, and ends with its PIN or when the organiser revokes the device. */
export const useKioskStore = defineStore('kiosk', () => {
  const phone = usePhoneStore()
  const lock = useLocalStorage(localKey('kiosk'), { ...OFF }, { mergeDefaults: true })
  const isOn = computed(() => lock.value.deviceId === phone.identity?.id)
  const facesGuest = computed(() => lock.value.facesGuest)

  function start(settings: { pin: string; facesGuest: boolean }): void {
    lock.value = { ...OFF, ...settings, deviceId: phone.identity?.id ?? '' }
  }

  function stop(pin: string): 'stopped' | 'wrong' | 'paused' {
    const { wrongPins, wrongAt } = lock.value
    if (wrongPins >= WRONG_PINS && Math.abs(Date.now() - wrongAt) < PAUSE_MS) return 'paused'
    const isRight = pin === lock.value.pin
    lock.value = isRight ? { ...OFF } : { ...lock.value, wrongPins: wrongPins + 1, wrongAt: Date.now() }
    return isRight ? 'stopped' : 'wrong'
  }

  return { isOn, facesGuest, start, stop }
})
