<script setup lang="ts" generic="T extends { id: string }">
defineProps<{ remote: { data: T[] | undefined; error: string | undefined }; icon: string; empty: string; emptyHelp: string }>()
</script>

<template>
  <FailureNote :message="remote.error" />
  <ul v-if="remote.data?.length" class="rows">
    <li v-for="item in remote.data" :key="item.id"><slot :item /></li>
  </ul>
  <EmptyState v-else-if="remote.data" :icon :title="empty" :text="emptyHelp" />
  <p v-else-if="!remote.error" role="status" class="text-muted">{{ t('ui.loading') }}</p>
</template>
