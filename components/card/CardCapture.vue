<script setup lang="ts">
import { useScannerTask } from '~/components/scanner/library'
import { CardFinder } from '~/scanner/card/finder'
import type { Shot } from '~/scanner/card/worker'

defineEmits<{ done: [picture: Blob]; cancel: [] }>()

const finder = new CardFinder()
onUnmounted(() => finder.close())
const shot = shallowRef<Shot>()

const shoot = useScannerTask(async (source: HTMLVideoElement | File) => {
  shot.value = await finder.shoot(source instanceof File ? source : await createImageBitmap(source))
})
watch(shot, () => (shoot.error = undefined))
</script>

<template>
  <div data-testid="card-capture" class="relative size-full">
    <!-- The stream lives on under the review: a retake starts at once, and iOS does not ask for the camera again. -->
    <CardViewfinder
      :finder
      :is-paused="Boolean(shot) || shoot.busy"
      :is-busy="shoot.busy"
      :refusal="shoot.error"
      :inert="Boolean(shot)"
      class="absolute inset-0"
      @shot="shot = $event"
      @shoot="shoot.run"
      @cancel="$emit('cancel')"
    />
    <CardReview v-if="shot" :finder :shot class="absolute inset-0" @retake="shot = undefined" @done="$emit('done', $event)" />
  </div>
</template>
