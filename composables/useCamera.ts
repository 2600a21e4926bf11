import { useDocumentVisibility, useEventListener, useLocalStorage } from '@vueuse/core'
import { localKey } from '~/offline/local-storage'
import { cameraFailureOf, type CameraFailure } from '~/scanner/camera-failure'
import { adjustTrack, trackOf, zoomSteps, type Abilities } from '~/scanner/track-controls'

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
  const failure = ref<CameraFailure>()
  const video = shallowRef<HTMLVideoElement>()
  const track = computed(() => trackOf(video.value))
  /** A new value makes a new stream. */
  const attempt = ref(0)
  const visibility = useDocumentVisibility()
  const isWanted = computed(() => visibility.value === 'visible')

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
    failure.value = undefined
    abilities.value = capabilities
    video.value = element
    // iOS lists no cameras before permission.
    lenses.value = (await navigator.mediaDevices.enumerateDevices()).filter(
      ({ kind, deviceId }) => kind === 'videoinput' && deviceId,
    )
    const renamed =
      isLensStale.value && lenses.value.find(({ label, deviceId }) => label === lens.value.label && deviceId !== lens.value.id)
    if (!renamed) return
    lens.value.id = renamed.deviceId
    isLensStale.value = false
    restart()
  }

  function onError(error: unknown): void {
    const cause = cameraFailureOf(error)
    if (lensId.value && cause !== 'denied') {
      isLensStale.value = true
      return restart()
    }
    video.value = undefined
    failure.value = cause
  }

  /** Some Android phones leave it burning after the track has stopped. */
  function putTorchOut(): void {
    if (torch.value && track.value) void adjustTrack(track.value, abilities.value, { torch: false, zoom: zoom.value })
    torch.value = false
  }

  function restart(): void {
    putTorchOut()
    video.value = undefined
    failure.value = undefined
    attempt.value++
  }

  watch(isWanted, restart)
  useEventListener(track, 'ended', restart)
  watch([track, torch, zoom], async ([live]) => {
    if (live && !(await adjustTrack(live, abilities.value, { torch: torch.value, zoom: zoom.value }))) torch.value = false
  })
  onBeforeUnmount(putTorchOut)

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
