<script setup lang="ts">
defineProps<{ label: string }>()
const isChecked = defineModel<boolean>()
</script>

<template>
  <label class="flex min-h-11 cursor-pointer items-center gap-3 pointer-fine:min-h-9 pointer-fine:text-sm">
    <input v-model="isChecked" type="checkbox" class="size-6 shrink-0 accent-primary pointer-fine:size-5" />
    {{ label }}
  </label>
</template>
