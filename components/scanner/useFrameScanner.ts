import type { Format } from '#shared/codes/formats'
import { Aim, type Mark } from '~/scanner/camera/aim'
import { runFrameLoop, type FrameResult } from '~/scanner/camera/frame-loop'
import type { Sighting } from '~/scanner/read'
import type { Grey } from '~/scanner/reading/grey'
import { mirrored, type Size } from '~/scanner/view'
import { useInstallStore } from '~/stores/install'
import { useDecoder } from './library'
import type { Camera } from './useCamera'

interface Options {
  view: Size
  isPaused: () => boolean
  formats: () => Format[]
  expectedText: () => string | undefined
  onCode: (code: Sighting) => void
  onResult: (result: FrameResult) => void
  onMiss: (picture: Grey) => void
}

/** Decodes the camera's frames, and reports each code that the holder aims at once. */
export function useFrameScanner(camera: Camera, { view, isPaused, formats, expectedText, onCode, onResult, onMiss }: Options) {
  const decoder = useDecoder()
  const aim = new Aim()
  const state = ref<'starting' | 'ready' | 'failed'>('starting')
  const marks = shallowRef<Mark[]>([])
  const install = useInstallStore()

  function showResult(video: HTMLVideoElement, result: FrameResult): boolean {
    state.value = 'ready'
    const sightings = camera.facesHolder ? result.sightings.map(mirrored) : result.sightings
    const aimed = aim.update(
      { ...result, sightings, expectedText: expectedText() },
      { width: video.videoWidth, height: video.videoHeight },
      view,
    )
    if (aimed.chosen) onCode(aimed.chosen)
    if (aimed.marks.length + marks.value.length > 0) marks.value = aimed.marks
    if (install.isSecondReaderStored && decoder.canTakeHardPass) void decoder.loadSecondReader()
    onResult(result)
    return aimed.hasTarget
  }

  watch([() => camera.liveVideo, isPaused], ([video], _, onCleanup) => {
    state.value = 'starting'
    marks.value = []
    if (!video || isPaused()) return
    const stop = new AbortController()
    onCleanup(() => stop.abort())
    const onFault = () => (state.value = 'failed')
    void runFrameLoop(
      video,
      decoder,
      { formats, onMiss, onFault, onFrozen: camera.restart, onResult: result => showResult(video, result) },
      stop.signal,
    )
  })

  function choose(code: Sighting): void {
    aim.take(code.text, performance.now())
    onCode(code)
  }

  return { state, marks, choose, readAfresh: () => aim.readAfresh() }
}
