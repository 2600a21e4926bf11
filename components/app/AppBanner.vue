<script setup lang="ts">
defineProps<{ isUrgent?: boolean; action?: string }>()
defineEmits<{ act: [] }>()
</script>

<template>
  <div
    :role="isUrgent ? 'alert' : 'status'"
    :class="isUrgent ? 'bg-amber-300 text-black' : 'bg-elevated text-highlighted'"
    class="flex items-center justify-between gap-3 px-3 text-sm"
  >
    <p class="py-1.5"><slot /></p>
    <button v-if="action" class="min-h-11 shrink-0 cursor-pointer font-semibold underline" @click="$emit('act')">
      {{ action }}
    </button>
  </div>
</template>
