<script setup lang="ts">
const { zooms } = defineProps<{ hasTorch: boolean | undefined; zooms: number[] }>()
const torch = defineModel<boolean>('torch', { required: true })
const zoom = defineModel<number>('zoom', { required: true })
const nextZoom = computed(() => zooms.find(step => step > zoom.value) ?? 1)
</script>

<template>
  <button
    v-if="hasTorch"
    aria-label="Torch"
    :aria-pressed="torch"
    class="over-camera aria-pressed:bg-white aria-pressed:text-black"
    @click="torch = !torch"
  >
    <UIcon name="i-lucide-flashlight" class="size-5" />
  </button>
  <button
    v-if="zooms.length > 1"
    :aria-label="`Zoom ${zoom}×`"
    class="over-camera text-sm font-semibold"
    @click="zoom = nextZoom"
  >
    {{ zoom }}×
  </button>
</template>
