<script setup lang="ts">
defineProps<{ text: string }>()
</script>

<template>
  <p data-testid="attention" class="flex items-center gap-2 rounded-lg bg-yellow-200 px-3 py-2 font-bold text-black">
    <UIcon name="i-lucide-bell-ring" class="size-[1.2em] shrink-0" />
    {{ text }}
  </p>
</template>
