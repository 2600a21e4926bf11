<script setup lang="ts">
import { useElementSize, useWakeLock } from '@vueuse/core'
import { QrcodeStream } from 'vue-qrcode-reader'
import type { Format } from '#shared/codes/formats'
import type { FrameResult } from '~/scanner/camera/frame-loop'
import { replaceStreamDetector, STREAM_FORMATS } from '~/scanner/camera/stream-detector'
import type { Abilities } from '~/scanner/camera/track-controls'
import type { Read } from '~/scanner/read'
import type { Grey } from '~/scanner/reading/grey'
import { useCamera } from './useCamera'
import { useFrameScanner } from './useFrameScanner'

const {
  formats,
  paused,
  round = 0,
  expectedText = undefined,
  facesHolder,
} = defineProps<{
  formats: Format[]
  paused?: boolean
  /** When it rises, whatever is in view is read afresh. */
  round?: number
  /** A code that is about to be shown again, and so counts after a shorter time out of view. */
  expectedText?: string
  /** The front camera, shown as in a mirror. */
  facesHolder?: boolean
  /** It has no controls, since guests use it. */
  isKiosk?: boolean
}>()
const emit = defineEmits<{ read: [read: Read]; result: [result: FrameResult]; miss: [picture: Grey]; live: [] }>()

replaceStreamDetector()
const root = useTemplateRef('root')
const view = reactive(useElementSize(root))
const camera = useCamera(facesHolder)
const { state, marks, choose, readAfresh } = useFrameScanner(camera, {
  view,
  isPaused: () => paused,
  formats: () => formats,
  expectedText: () => expectedText,
  onCode: ({ text, gs1 }) => emit('read', { text, gs1, source: 'camera' }),
  onResult: result => emit('result', result),
  onMiss: picture => emit('miss', picture),
})
const failure = computed(() => camera.failure ?? (state.value === 'failed' ? 'decoder' : undefined))
watch(() => round, readAfresh)
watch(
  () => camera.liveVideo,
  video => video && emit('live'),
)

const wakeLock = useWakeLock()
// Refused in battery saver mode, where the screen simply dims as usual.
watch(
  () => Boolean(camera.liveVideo) && !paused,
  isScanning => (isScanning ? wakeLock.request('screen') : wakeLock.release()).catch(() => undefined),
)
onUnmounted(() => wakeLock.release().catch(() => undefined))

function onError(error: unknown): void {
  camera.onError(error, root.value?.querySelector('video') ?? undefined)
}

function onCameraOn(capabilities: unknown): void {
  const video = root.value?.querySelector('video')
  if (video) void camera.onStart(video, capabilities as Abilities)
}

defineExpose({ camera })
</script>

<template>
  <div
    ref="root"
    data-testid="scanner"
    :data-state="failure ? 'failed' : paused ? 'paused' : state"
    class="overflow-hidden bg-black"
  >
    <QrcodeStream
      v-if="camera.isWanted"
      :key="camera.attempt"
      :constraints="camera.constraints"
      :formats="STREAM_FORMATS"
      :class="{ '-scale-x-100': facesHolder }"
      @camera-on="onCameraOn"
      @error="onError"
    />
    <slot v-if="!failure && camera.liveVideo" name="hint" />
    <CameraTrouble v-if="failure" :failure class="absolute inset-x-4 top-18" @retry="camera.restart" />
    <ScanRegion v-else :view :marks :is-ready="state === 'ready'" @choose="choose" />
    <div v-if="!isKiosk" class="absolute top-3 right-3 flex gap-2">
      <CameraControls :model-value="camera" />
      <slot name="controls" />
    </div>
  </div>
</template>
