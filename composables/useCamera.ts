import { cameraFailureOf, type CameraFailure } from '~/scanner/camera-failure'

/** The state around `QrcodeStream`: which lens, and why there is no picture. */
export function useCamera() {
  const lensId = ref('')
  const lenses = shallowRef<MediaDeviceInfo[]>([])
  const failure = ref<CameraFailure>()
  const video = shallowRef<HTMLVideoElement>()
  /** A new value makes a new stream. */
  const attempt = ref(0)

  const constraints = computed<MediaTrackConstraints>(() => ({
    ...(lensId.value ? { deviceId: { exact: lensId.value } } : { facingMode: 'environment' }),
    // Browsers give 640×480 unless asked.
    width: { ideal: 1280 },
    height: { ideal: 720 },
  }))

  async function onStart(element: HTMLVideoElement): Promise<void> {
    failure.value = undefined
    video.value = element
    // iOS lists no cameras before permission.
    lenses.value = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'videoinput')
  }

  function onError(error: unknown): void {
    video.value = undefined
    failure.value = cameraFailureOf(error)
  }

  function restart(): void {
    video.value = undefined
    failure.value = undefined
    attempt.value++
  }

  watch(lensId, restart)

  return reactive({ lensId, lenses, failure, video, attempt, constraints, onStart, onError, restart })
}
