<script setup lang="ts">
import { encode } from 'uqr'

const { text } = defineProps<{ text: string; label: string }>()
const qr = computed(() => encode(text, { ecc: 'M', border: 4 }))
const path = computed(() =>
  qr.value.data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join(''),
)
</script>

<template>
  <svg
    role="img"
    :aria-label="label"
    :viewBox="`0 0 ${qr.size} ${qr.size}`"
    shape-rendering="crispEdges"
    class="shrink-0 rounded-lg bg-white"
  >
    <path :d="path" fill="#000" />
  </svg>
</template>
