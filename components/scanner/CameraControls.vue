<script setup lang="ts">
import type { Camera } from './useCamera'

const camera = defineModel<Camera>({ required: true })
const nextZoom = computed(() => camera.value.zooms.find(step => step > camera.value.zoom) ?? 1)
</script>

<template>
  <button
    v-if="camera.video && camera.abilities.torch"
    aria-label="Torch"
    :aria-pressed="camera.torch"
    class="over-camera aria-pressed:bg-white aria-pressed:text-black"
    @click="camera.torch = !camera.torch"
  >
    <UIcon name="i-lucide-flashlight" class="size-5" />
  </button>
  <button
    v-if="camera.video && camera.zooms.length > 1"
    :aria-label="`Zoom ${camera.zoom}×`"
    class="over-camera text-sm font-semibold"
    @click="camera.zoom = nextZoom"
  >
    {{ camera.zoom }}×
  </button>
  <LensPicker v-if="camera.lenses.length > 1" v-model="camera.lensId" :lenses="camera.lenses" />
</template>
