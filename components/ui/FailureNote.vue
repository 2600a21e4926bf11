<script setup lang="ts">
defineProps<{ message: string | undefined }>()
</script>

<template>
  <UAlert v-if="message" role="alert" color="error" icon="i-lucide-triangle-alert" :description="message" class="shrink-0" />
</template>
