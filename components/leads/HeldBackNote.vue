<script setup lang="ts">
import type { Lead } from '#shared/leads/model'

const { leads = [] } = defineProps<{ leads?: Lead[] }>()
const count = computed(() => leads.filter(({ isHeldBack }) => isHeldBack).length)
</script>

<template>
  <AppBanner v-if="count > 0" data-testid="held-back" class="shrink-0 rounded-lg">
    {{ t('leads.heldBack', { count }) }}
  </AppBanner>
</template>
