<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { useScannerTask } from '~/components/scanner/library'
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

const straighten = useScannerTask(async (wanted: Corners) => {
  picture.value = await finder.straighten({ ...shot, corners: wanted })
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
      {{ isAdjusting ? t('card.dragCorners') : t('card.isReadable') }}
    </h2>
    <div class="relative min-h-0 grow rounded-xl bg-elevated">
      <CardCorners v-if="isAdjusting" v-model="corners" :shot class="absolute inset-6" />
      <div v-else class="absolute inset-3">
        <img v-if="url" :src="url" :alt="t('card.straightened')" class="size-full object-contain" />
      </div>
    </div>
    <FailureNote :message="straighten.error" />
    <div class="mx-auto grid w-full max-w-xl grid-cols-2 gap-2">
      <template v-if="!isAdjusting">
        <UButton
          :label="t('card.rotate')"
          icon="i-lucide-rotate-cw"
          color="neutral"
          variant="outline"
          block
          @click="straighten.run(turned(corners))"
        />
        <UButton
          :label="t('card.corners')"
          icon="i-lucide-crop"
          color="neutral"
          variant="outline"
          block
          :disabled="straighten.busy"
          @click="isAdjusting = true"
        />
      </template>
      <UButton :label="t('card.retake')" icon="i-lucide-camera" color="neutral" variant="outline" block @click="emit('retake')" />
      <UButton
        v-if="isAdjusting || !picture"
        :label="t('card.straighten')"
        icon="i-lucide-check"
        block
        :loading="straighten.busy"
        @click="straighten.run(corners)"
      />
      <UButton
        v-else
        :label="t('card.use')"
        icon="i-lucide-check"
        block
        :loading="straighten.busy"
        @click="emit('done', picture)"
      />
    </div>
  </section>
</template>
