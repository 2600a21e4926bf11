<script setup lang="ts">
import { useBadgeLayout } from './choices'

defineProps<{ guestId: string }>()
const layout = useBadgeLayout()
</script>

<template>
  <CheckedPrintButton what="badges" :query="`layout=${layout}&guest=${encodeURIComponent(guestId)}`" label="Print badge" />
</template>
