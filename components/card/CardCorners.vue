<script setup lang="ts">
import { useElementSize, useObjectUrl } from '@vueuse/core'
import { distance, withCornerAt, type Corners } from '~/scanner/card/corners'
import type { Shot } from '~/scanner/card/worker'
import type { Point } from '~/scanner/read'

const { shot } = defineProps<{ shot: Shot }>()
const corners = defineModel<Corners>({ required: true })

const NAMES = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'] as const
const ARROWS: Record<string, [number, number]> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }
const RING_RADIUS = 22

const url = useObjectUrl(() => shot.photo)
const room = reactive(useElementSize(useTemplateRef('root')))
const scale = computed(() => Math.min(room.width / shot.width, room.height / shot.height))
let held: { index: number; offset: Point } | undefined

function move(index: number, to: Point): void {
  corners.value = withCornerAt(corners.value, index, to, shot)
}

function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
  const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect()
  return { x: (clientX - left) / scale.value, y: (clientY - top) / scale.value }
}

/** A ring keeps its place under the finger. A tap elsewhere fetches the nearest, for those who cannot drag. */
function grab(event: PointerEvent): void {
  const point = pointOf(event)
  const nearest = corners.value.reduce((a, b) => (distance(a, point) <= distance(b, point) ? a : b))
  const from = distance(nearest, point) * scale.value <= RING_RADIUS ? nearest : point
  held = { index: corners.value.indexOf(nearest), offset: { x: from.x - point.x, y: from.y - point.y } }
  ;(event.currentTarget as HTMLElement).setPointerCapture(event.pointerId)
  drag(event)
}

function drag(event: PointerEvent): void {
  if (!held) return
  const { x, y } = pointOf(event)
  move(held.index, { x: x + held.offset.x, y: y + held.offset.y })
}

function release(): void {
  held = undefined
}

function nudge(event: KeyboardEvent, index: number, { x, y }: Point): void {
  const arrow = ARROWS[event.key]
  if (!arrow) return
  event.preventDefault()
  const step = Math.max(shot.width, shot.height) / (event.shiftKey ? 40 : 320)
  move(index, { x: x + arrow[0] * step, y: y + arrow[1] * step })
}
</script>

<template>
  <div ref="root">
    <div
      data-testid="card-corners"
      :style="{ width: `${shot.width * scale}px`, height: `${shot.height * scale}px` }"
      class="absolute inset-0 m-auto touch-none select-none"
      @pointerdown="$event.isPrimary && grab($event)"
      @pointermove="$event.isPrimary && drag($event)"
      @lostpointercapture.self="release"
    >
      <img :src="url" :alt="t('card.wholePicture')" class="pointer-events-none size-full" />
      <svg :viewBox="`0 0 ${shot.width} ${shot.height}`" aria-hidden="true" class="absolute inset-0 size-full">
        <path
          :d="`M0,0H${shot.width}V${shot.height}H0Z M${corners.map(({ x, y }) => `${x},${y}`).join(' ')}Z`"
          fill-rule="evenodd"
          class="fill-black/50"
        />
      </svg>
      <button
        v-for="(corner, index) in corners"
        :key="index"
        :aria-label="t(`card.corner.${NAMES[index] ?? 'topLeft'}`)"
        :style="{ left: `${corner.x * scale}px`, top: `${corner.y * scale}px` }"
        class="absolute size-11 -translate-1/2 cursor-move rounded-full border-3 border-white ring-2 ring-black/70 outline-offset-2 outline-amber-400 focus-visible:outline-3"
        @keydown="nudge($event, index, corner)"
      />
    </div>
  </div>
</template>
