<script setup lang="ts">
defineProps<{ label: string; saving: { busy: boolean; error?: string } }>()
defineEmits<{ cancel: [] }>()
</script>

<template>
  <FailureNote :message="saving.error" />
  <div class="flex gap-2">
    <UButton type="submit" :label :loading="saving.busy" />
    <UButton :label="t('common.cancel')" color="neutral" variant="subtle" @click="$emit('cancel')" />
  </div>
</template>
