<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <details class="rounded-xl border border-default">
    <summary class="cursor-pointer px-4 py-3 font-medium text-highlighted">{{ title }}</summary>
    <div class="space-y-3 px-4 pb-4"><slot /></div>
  </details>
</template>
