<script setup lang="ts">
defineProps<{ isOn: boolean }>()
</script>

<template>
  <button
    type="button"
    :aria-pressed="isOn"
    class="flex min-h-11 cursor-pointer items-center gap-1 rounded-full px-4 ring ring-accented ring-inset aria-pressed:bg-primary aria-pressed:font-medium aria-pressed:text-inverted aria-pressed:ring-0"
  >
    <UIcon v-if="isOn" name="i-lucide-check" class="size-4 shrink-0" />
    <slot />
  </button>
</template>
