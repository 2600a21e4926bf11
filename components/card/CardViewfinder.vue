<script setup lang="ts">
import { QrcodeStream } from 'vue-qrcode-reader'
import { useCamera } from '~/components/scanner/useCamera'
import { replaceStreamDetector, STREAM_FORMATS } from '~/scanner/camera/stream-detector'
import type { Abilities } from '~/scanner/camera/track-controls'
import type { CardFinder } from '~/scanner/card/finder'
import type { Shot } from '~/scanner/card/worker'
import { useCardGuide } from './useCardGuide'

const { finder, isPaused } = defineProps<{
  finder: CardFinder
  isPaused: boolean
  isBusy: boolean
  refusal: string | undefined
}>()
const emit = defineEmits<{ shot: [shot: Shot]; shoot: [source: HTMLVideoElement | File]; cancel: [] }>()

replaceStreamDetector()
const root = useTemplateRef('root')
const camera = useCamera(false, { width: 1920, height: 1080 })
const { guidance, fault } = useCardGuide(
  finder,
  () => (isPaused ? undefined : camera.liveVideo),
  shot => emit('shot', shot),
)
watch(
  () => isPaused,
  () => (camera.torch &&= !isPaused),
)

function onError(error: unknown): void {
  camera.onError(error, root.value?.querySelector('video') ?? undefined)
}

function onCameraOn(capabilities: unknown): void {
  const video = root.value?.querySelector('video')
  if (video) void camera.onStart(video, capabilities as Abilities)
}
</script>

<template>
  <div ref="root" class="flex flex-col bg-black">
    <div class="relative min-h-0 grow overflow-hidden">
      <!-- The whole frame shows, so that what is searched is what the holder sees. -->
      <div class="absolute inset-0 [&_video]:object-contain!">
        <QrcodeStream
          v-if="camera.isWanted"
          :key="camera.attempt"
          :constraints="camera.constraints"
          :formats="STREAM_FORMATS"
          @camera-on="onCameraOn"
          @error="onError"
        />
      </div>
      <svg
        v-if="guidance?.corners"
        :viewBox="`0 0 ${guidance.width} ${guidance.height}`"
        aria-hidden="true"
        class="absolute inset-0 size-full"
      >
        <polygon
          data-testid="card-outline"
          :points="guidance.corners.map(({ x, y }) => `${x},${y}`).join(' ')"
          :class="guidance.advice === 'hold' ? 'fill-green-400/20 stroke-green-400' : 'fill-amber-300/10 stroke-amber-300'"
          stroke-width="4"
          stroke-linejoin="round"
          vector-effect="non-scaling-stroke"
        />
      </svg>
      <div class="absolute inset-x-3 top-3 flex gap-2">
        <button :aria-label="t('common.cancel')" class="mr-auto over-camera" @click="emit('cancel')">
          <UIcon name="i-lucide-x" class="size-5" />
        </button>
        <CameraControls :model-value="camera" />
      </div>
      <CameraTrouble v-if="camera.failure" :failure="camera.failure" class="absolute inset-x-4 top-18" @retry="camera.restart">
        {{ t('card.withoutCamera') }}
      </CameraTrouble>
      <div v-else role="status" class="absolute inset-x-3 bottom-3 flex justify-center">
        <p v-if="!isPaused" class="rounded-3xl bg-black/80 px-4 py-2 text-center text-lg font-semibold text-white">
          {{ guidance ? t(`card.advice.${guidance.advice}`) : t('card.startingCamera') }}
        </p>
      </div>
    </div>
    <div class="space-y-3 bg-default p-3">
      <FailureNote :message="refusal ?? fault" />
      <div class="mx-auto grid max-w-xl grid-cols-2 gap-2">
        <FileButton
          accept="image/*"
          :label="t('card.choosePhoto')"
          icon="i-lucide-image"
          color="neutral"
          variant="outline"
          block
          :disabled="isBusy"
          @pick="emit('shoot', $event)"
        />
        <UButton
          :label="t('card.takePicture')"
          icon="i-lucide-camera"
          block
          :loading="isBusy"
          :disabled="!camera.liveVideo"
          @click="camera.liveVideo && emit('shoot', camera.liveVideo)"
        />
      </div>
    </div>
  </div>
</template>
