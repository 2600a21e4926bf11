<script setup lang="ts">
import { useBadge } from '~/components/leads/useBadge'

const { code } = defineProps<{ code: string }>()
const badge = useBadge(code)
</script>

<template>
  <PersonSummary :person="badge.data" :is-offline="Boolean(badge.error)" />
</template>
