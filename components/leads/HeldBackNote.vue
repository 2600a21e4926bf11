<script setup lang="ts">
import type { Lead } from '#shared/leads/model'
import { counted } from '~/components/desk/words'

const { leads = [] } = defineProps<{ leads?: Lead[] }>()
const count = computed(() => leads.filter(({ isHeldBack }) => isHeldBack).length)
</script>

<template>
  <AppBanner v-if="count > 0" data-testid="held-back" class="shrink-0 rounded-lg">
    The details of {{ counted(count, 'lead') }} are held back, in exports too. They appear once the organiser allows it.
  </AppBanner>
</template>
