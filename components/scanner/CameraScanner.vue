<script setup lang="ts">
import { QrcodeStream } from 'vue-qrcode-reader'
import { useCamera } from '~/composables/useCamera'
import { Decoder } from '~/scanner/decoder/decoder'
import { runFrameLoop } from '~/scanner/frame-loop'
import type { Read } from '~/scanner/read'
import { Repeats } from '~/scanner/repeats'
import { replaceStreamDetector, STREAM_FORMATS } from '~/scanner/stream-detector'

const { paused, round } = defineProps<{ paused: boolean; round: number }>()
const emit = defineEmits<{ read: [read: Read] }>()

replaceStreamDetector()
const root = useTemplateRef('root')
const camera = useCamera()
const decoder = new Decoder()
const repeats = new Repeats()
const decoding = ref<'starting' | 'ready' | 'failed'>('starting')
const failure = computed(() => camera.failure ?? (decoding.value === 'failed' ? 'decoder' : undefined))

watch(
  () => round,
  () => repeats.clear(),
)
watch([() => camera.video, () => paused], ([video], _, onCleanup) => {
  decoding.value = 'starting'
  if (!video || paused) return
  const stop = new AbortController()
  onCleanup(() => stop.abort())
  void runFrameLoop(
    video,
    decoder,
    {
      onFault: () => (decoding.value = 'failed'),
      onFrame(sightings, at) {
        decoding.value = 'ready'
        repeats.observe(
          sightings.map(({ text }) => text),
          at,
        )
        const [first] = sightings
        if (!first || repeats.has(first.text)) return
        repeats.count(first.text, at)
        emit('read', { text: first.text, source: 'camera', gs1: first.gs1 })
      },
    },
    stop.signal,
  )
})
onScopeDispose(() => decoder.stop())

function onCameraOn(): void {
  const video = root.value?.querySelector('video')
  if (video) void camera.onStart(video)
}
</script>

<template>
  <div ref="root" data-testid="scanner" :data-state="failure ? 'failed' : paused ? 'paused' : decoding" class="bg-black">
    <QrcodeStream
      :key="camera.attempt"
      :constraints="camera.constraints"
      :formats="STREAM_FORMATS"
      @camera-on="onCameraOn"
      @error="camera.onError"
    />
    <CameraTrouble v-if="failure" :failure class="absolute inset-x-4 top-24" @retry="camera.restart" />
    <LensPicker v-if="camera.lenses.length > 1" v-model="camera.lensId" :lenses="camera.lenses" class="absolute top-16 right-3" />
  </div>
</template>
