<script setup lang="ts">
defineProps<{ title: string }>()
const isOpen = ref(false)
</script>

<template>
  <details class="rounded-xl border border-default" @toggle="isOpen = ($event.target as HTMLDetailsElement).open">
    <summary class="cursor-pointer px-4 py-3 font-medium text-highlighted">{{ title }}</summary>
    <div v-if="isOpen" class="space-y-3 px-4 pb-4"><slot /></div>
  </details>
</template>
