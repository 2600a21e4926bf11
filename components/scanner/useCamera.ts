import { useDocumentVisibility, useEventListener, useIntervalFn, useLocalStorage } from '@vueuse/core'
import { localKey } from '~/offline/local-storage'
import { cameraFailureOf, type CameraFailure } from '~/scanner/camera/failure'
import { adjustTrack, betterRearLens, trackOf, zoomSteps, type Abilities } from '~/scanner/camera/track-controls'
import { useInstallStore } from '~/stores/install'
import { useSpareTrackStore } from '~/stores/spare-track'

/** iOS unmutes the track a moment after the app returns, which is not worth a message. */
const MUTE_GRACE_MS = 1000
const IN_USE_RETRY_MS = 5000

/** The state around `QrcodeStream`: which lens, its torch and zoom, and why there is no picture. */
export function useCamera(facesHolder = false, { width, height } = { width: 1280, height: 720 }) {
  // Safari gives a lens a new id now and then, so its label is kept too.
  const lens = useLocalStorage(
    localKey(facesHolder ? 'frontLens' : 'lens'),
    { id: '', label: '', zoom: 1 },
    { mergeDefaults: true, listenToStorageChanges: false },
  )
  const isLensStale = ref(false)
  const lenses = shallowRef<MediaDeviceInfo[]>([])
  const abilities = shallowRef<Abilities>({})
  const torch = ref(false)
  const startFailure = ref<CameraFailure>()
  const video = shallowRef<HTMLVideoElement>()
  const track = computed(() => trackOf(video.value))
  /** A new value makes a new stream. */
  const attempt = ref(0)
  const visibility = useDocumentVisibility()
  const isVisible = computed(() => visibility.value === 'visible')
  const { isIos } = useInstallStore()
  const spareTrack = useSpareTrackStore()
  // iOS mutes a hidden page's camera itself, and would ask for permission again if the track were stopped.
  const isWanted = computed(() => isVisible.value || isIos)
  const isMuted = ref(false)
  /** The system has given the camera to a call or another app. It stays set over restarts, until there is a picture. */
  const isInUse = ref(false)
  /** The video, while its frames are new. */
  const liveVideo = computed(() => (isVisible.value && !isMuted.value ? video.value : undefined))
  const failure = computed(() => startFailure.value ?? (isInUse.value ? 'in_use' : undefined))

  const lensId = computed({
    get: () => (isLensStale.value ? '' : lens.value.id),
    set(id) {
      lens.value = { id, label: lenses.value.find(({ deviceId }) => deviceId === id)?.label ?? '', zoom: 1 }
      isLensStale.value = false
      restart()
    },
  })
  const zoom = computed({ get: () => lens.value.zoom, set: step => (lens.value.zoom = step) })

  const constraints = computed<MediaTrackConstraints>(() => ({
    ...(lensId.value ? { deviceId: { exact: lensId.value } } : { facingMode: facesHolder ? 'user' : 'environment' }),
    // Browsers give 640×480 unless asked.
    width: { ideal: width },
    height: { ideal: height },
  }))

  async function onStart(element: HTMLVideoElement, capabilities: Abilities): Promise<void> {
    spareTrack.release()
    startFailure.value = undefined
    abilities.value = capabilities
    video.value = element
    readMuted()
    // iOS lists no cameras before permission.
    lenses.value = (await navigator.mediaDevices.enumerateDevices()).filter(
      ({ kind, deviceId }) => kind === 'videoinput' && deviceId,
    )
    const better = !facesHolder && !lens.value.id && track.value && betterRearLens(track.value.label, capabilities, lenses.value)
    if (better) {
      lensId.value = better.deviceId
      return
    }
    const renamed =
      isLensStale.value && lenses.value.find(({ label, deviceId }) => label === lens.value.label && deviceId !== lens.value.id)
    if (!renamed) return
    lens.value.id = renamed.deviceId
    isLensStale.value = false
    restart()
  }

  function onError(error: unknown, element?: HTMLVideoElement): void {
    // QrcodeStream leaves a track running when it gives up waiting for the first frame.
    const abandoned = trackOf(element)
    const cause = abandoned?.muted ? 'in_use' : cameraFailureOf(error)
    isInUse.value = cause === 'in_use' && (isInUse.value || Boolean(abandoned))
    abandoned?.stop()
    spareTrack.release()
    if (lensId.value && cause !== 'denied' && !isInUse.value) {
      isLensStale.value = true
      return restart()
    }
    video.value = undefined
    startFailure.value = cause
  }

  function readMuted(): void {
    isMuted.value = track.value?.muted ?? false
  }

  /** Some Android phones leave the torch on after the track has stopped. */
  function switchTorchOff(): void {
    if (torch.value && track.value) void adjustTrack(track.value, abilities.value, { torch: false, zoom: zoom.value })
    torch.value = false
  }

  function restart(): void {
    switchTorchOff()
    video.value = undefined
    startFailure.value = undefined
    isMuted.value = false
    attempt.value++
  }

  watch(isWanted, restart)
  watch(isVisible, visible => {
    if (!visible) switchTorchOff()
    // A kept stream that failed or ended meanwhile gets the new start that other phones get anyway.
    else if (startFailure.value || track.value?.readyState === 'ended') restart()
  })
  useEventListener(track, 'ended', () => isVisible.value && restart())
  useEventListener(track, ['mute', 'unmute'], readMuted)
  watch(liveVideo, element => {
    if (!element) return
    isInUse.value = false
    // iOS pauses the element while the app is away. If it will not play, the frame loop finds it frozen.
    element.play().catch(() => undefined)
  })
  watch(
    () => isMuted.value && isVisible.value,
    (isWaiting, _, onCleanup) => {
      if (!isWaiting) return
      const timer = setTimeout(() => (isInUse.value = true), MUTE_GRACE_MS)
      onCleanup(() => clearTimeout(timer))
    },
  )
  // iOS does not always unmute a track once the camera is free again.
  const retry = useIntervalFn(restart, IN_USE_RETRY_MS, { immediate: false })
  watch(
    () => isInUse.value && isVisible.value && Boolean(video.value ?? startFailure.value),
    isDue => (isDue ? retry.resume() : retry.pause()),
  )
  watch([track, torch, zoom], async ([live]) => {
    if (live && !(await adjustTrack(live, abilities.value, { torch: torch.value, zoom: zoom.value }))) torch.value = false
  })
  onBeforeUnmount(() => {
    switchTorchOff()
    if (track.value) spareTrack.keep(track.value)
  })

  const zooms = computed(() => zoomSteps(abilities.value))
  return reactive({
    facesHolder,
    lensId,
    lenses,
    abilities,
    torch,
    zoom,
    zooms,
    failure,
    video,
    liveVideo,
    track,
    attempt,
    isWanted,
    constraints,
    onStart,
    onError,
    restart,
  })
}

export type Camera = ReturnType<typeof useCamera>
