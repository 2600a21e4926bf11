<script setup lang="ts">
defineProps<{ facts: Record<string, string | boolean> }>()
</script>

<template>
  <dl class="rows text-sm">
    <div v-for="(fact, name) in facts" :key="name" class="flex justify-between gap-4 py-2!">
      <dt class="wrap-normal">{{ name }}</dt>
      <dd :class="{ 'shrink-0': typeof fact === 'boolean' }" class="text-right font-medium text-highlighted">
        {{ fact === true ? t('facts.yes') : fact || t('facts.no') }}
      </dd>
    </div>
  </dl>
</template>
