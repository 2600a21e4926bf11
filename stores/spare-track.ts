import { useTimeoutFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { useInstallStore } from './install'
import { usePhoneStore } from './phone'

const KEEP_MS = 15 * 60 * 1000

/**
 * iOS asks for permission again once a page has had no camera for a minute. So a stand or a door keeps a copy of the
 * camera's track, which nothing reads, while it is on a page without a viewfinder.
 */
export const useSpareTrackStore = defineStore('spare-track', () => {
  const install = useInstallStore()
  const phone = usePhoneStore()
  const isWorthKeeping = computed(() => install.isIos && ['exhibitor', 'door'].includes(phone.identity?.role ?? ''))
  let spare: MediaStreamTrack | undefined
  const expiry = useTimeoutFn(release, KEEP_MS, { immediate: false })

  function keep(track: MediaStreamTrack): void {
    if (!isWorthKeeping.value) return
    release()
    spare = track.clone()
    expiry.start()
  }

  function release(): void {
    spare?.stop()
    spare = undefined
  }

  watch(isWorthKeeping, release)

  return { keep, release }
})
