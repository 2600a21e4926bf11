<script setup lang="ts">
defineProps<{ lenses: MediaDeviceInfo[] }>()
const lensId = defineModel<string>({ required: true })
</script>

<template>
  <label class="over-camera relative focus-within:outline-2">
    <UIcon name="i-lucide-switch-camera" class="size-5" />
    <select v-model="lensId" aria-label="Camera" class="absolute inset-0 cursor-pointer bg-default text-default opacity-0">
      <option value="">Rear camera</option>
      <option v-for="(lens, index) in lenses" :key="lens.deviceId" :value="lens.deviceId">
        {{ lens.label || `Camera ${index + 1}` }}
      </option>
    </select>
  </label>
</template>
