<script setup lang="ts">
import type { Mark } from '~/scanner/camera/aim'
import { regionSide, type Size } from '~/scanner/view'

const { view, marks } = defineProps<{ view: Size; marks: Mark[]; isReady: boolean }>()
defineEmits<{ choose: [mark: Mark] }>()

const OUTLINES = { taken: 'stroke-white', aimed: 'stroke-indigo-400', waiting: 'stroke-amber-400' }

const corners = computed(() => {
  const half = regionSide(view) / 2
  return [-1, 1].flatMap(x => [-1, 1].map(y => `M${x * half} ${y * half * 0.75}V${y * half}H${x * half * 0.75}`)).join('')
})
const waiting = computed(() => marks.filter(({ state }) => state === 'waiting'))
const isUnclear = computed(() => waiting.value.length > 0 && waiting.value.length === marks.length)

function placeOf({ box }: Mark) {
  const [width, height] = [box.right - box.left, box.bottom - box.top]
  return {
    left: `${view.width / 2 + box.left}px`,
    top: `${view.height / 2 + box.top}px`,
    width: `${width}px`,
    height: `${height}px`,
  }
}
</script>

<template>
  <svg
    aria-hidden="true"
    :viewBox="`${-view.width / 2} ${-view.height / 2} ${view.width} ${view.height}`"
    class="pointer-events-none absolute inset-0 size-full fill-none"
    stroke-linejoin="round"
    stroke-linecap="round"
  >
    <path :d="corners" class="stroke-black/40" stroke-width="7" />
    <path :d="corners" :class="isReady ? 'stroke-white' : 'stroke-zinc-500'" stroke-width="4" />
    <polygon
      v-for="mark in marks"
      :key="mark.text"
      data-testid="code-outline"
      :points="mark.corners.map(({ x, y }) => `${x},${y}`).join(' ')"
      :class="OUTLINES[mark.state]"
      stroke-width="5"
    />
  </svg>
  <button
    v-for="mark in waiting"
    :key="mark.text"
    data-testid="code-choice"
    :aria-label="t('scanner.scanThis')"
    :style="placeOf(mark)"
    class="absolute grid min-h-11 min-w-11 cursor-pointer place-items-center"
    @click="$emit('choose', mark)"
  >
    <span class="grid size-11 place-items-center rounded-full bg-amber-400 text-black">
      <UIcon name="i-lucide-pointer" class="size-6" />
    </span>
  </button>
  <div role="status" class="pointer-events-none absolute inset-x-3 top-18 flex justify-center">
    <p v-if="isUnclear" class="rounded-full bg-amber-400 px-4 py-2 font-semibold text-black">
      {{ marks.length > 1 ? t('scanner.severalCodes') : t('scanner.aim') }}
    </p>
  </div>
</template>
