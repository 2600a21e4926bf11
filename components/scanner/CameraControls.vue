<script setup lang="ts">
import type { Camera } from './useCamera'

const camera = defineModel<Camera>({ required: true })
const nextZoom = computed(() => camera.value.zooms.find(step => step > camera.value.zoom) ?? 1)
</script>

<template>
  <button
    v-if="camera.video && camera.abilities.torch"
    :aria-label="t('camera.torch')"
    :aria-pressed="camera.torch"
    class="over-camera aria-pressed:bg-white aria-pressed:text-black"
    @click="camera.torch = !camera.torch"
  >
    <UIcon name="i-lucide-flashlight" class="size-5" />
  </button>
  <button
    v-if="camera.video && camera.zooms.length > 1"
    :aria-label="t('camera.zoom', { factor: camera.zoom })"
    class="over-camera text-sm font-semibold"
    @click="camera.zoom = nextZoom"
  >
    {{ t('camera.zoomFactor', { factor: camera.zoom }) }}
  </button>
  <label v-if="camera.lenses.length > 1" class="over-camera relative focus-within:outline-2">
    <UIcon name="i-lucide-switch-camera" class="size-5" />
    <select
      v-model="camera.lensId"
      :aria-label="t('camera.lens')"
      class="absolute inset-0 cursor-pointer bg-default text-default opacity-0"
    >
      <option value="">{{ t('camera.rearLens') }}</option>
      <option v-for="(lens, index) in camera.lenses" :key="lens.deviceId" :value="lens.deviceId">
        {{ lens.label || t('camera.numberedLens', { number: index + 1 }) }}
      </option>
    </select>
  </label>
</template>
