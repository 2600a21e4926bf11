<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { useTask } from '~/composables/useTask'
import { turned, type Corners } from '~/scanner/card/corners'
import type { CardFinder } from '~/scanner/card/finder'
import type { Shot } from '~/scanner/card/worker'

const { finder, shot } = defineProps<{ finder: CardFinder; shot: Shot }>()
const emit = defineEmits<{ done: [picture: Blob]; retake: [] }>()

const corners = shallowRef(shot.corners)
const isAdjusting = ref(!shot.isFound)
const picture = shallowRef<Blob>()
const url = useObjectUrl(picture)
const heading = useTemplateRef('heading')

const straighten = useTask(async (wanted: Corners) => {
  picture.value = await finder.run('straighten', { ...shot, corners: wanted })
  corners.value = wanted
  isAdjusting.value = false
})
if (shot.isFound) void straighten.run(shot.corners)

// The button that had the focus is gone, and a screen reader must hear that the picture was taken.
onMounted(() => heading.value?.focus())
watch(isAdjusting, () => heading.value?.focus(), { flush: 'post' })
</script>

<template>
  <section class="flex flex-col gap-3 bg-default p-3">
    <h2 ref="heading" tabindex="-1" class="text-center text-lg font-semibold text-highlighted outline-none">
      {{ isAdjusting ? 'Drag each ring to a corner of the card' : 'Can you read the card?' }}
    </h2>
    <div class="relative min-h-0 grow rounded-xl bg-elevated">
      <CardCorners v-if="isAdjusting" v-model="corners" :shot class="absolute inset-6" />
      <div v-else class="absolute inset-3">
        <img v-if="url" :src="url" alt="The straightened card" class="size-full object-contain" />
      </div>
    </div>
    <FailureNote :message="straighten.error" />
    <div class="mx-auto grid w-full max-w-xl grid-cols-2 gap-2">
      <template v-if="!isAdjusting">
        <UButton
          label="Rotate"
          icon="i-lucide-rotate-cw"
          color="neutral"
          variant="outline"
          block
          @click="straighten.run(turned(corners))"
        />
        <UButton
          label="Corners"
          icon="i-lucide-crop"
          color="neutral"
          variant="outline"
          block
          :disabled="straighten.busy"
          @click="isAdjusting = true"
        />
      </template>
      <UButton label="Retake" icon="i-lucide-camera" color="neutral" variant="outline" block @click="emit('retake')" />
      <UButton
        v-if="isAdjusting || !picture"
        label="Straighten"
        icon="i-lucide-check"
        block
        :loading="straighten.busy"
        @click="straighten.run(corners)"
      />
      <UButton v-else label="Use picture" icon="i-lucide-check" block :loading="straighten.busy" @click="emit('done', picture)" />
    </div>
  </section>
</template>
