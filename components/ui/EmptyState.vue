<script setup lang="ts">
defineProps<{ icon: string; title: string; text?: string }>()
</script>

<template>
  <div class="mx-auto flex max-w-sm flex-col items-center gap-3 px-4 py-10 text-center">
    <UIcon :name="icon" class="size-10 text-primary" />
    <p class="text-lg font-semibold text-highlighted">{{ title }}</p>
    <p v-if="text">{{ text }}</p>
    <slot />
  </div>
</template>
