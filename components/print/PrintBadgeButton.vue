<script setup lang="ts">
import { useBadgeLayout } from './choices'

defineProps<{ guestId: string }>()
const layout = useBadgeLayout()
</script>

<template>
  <CheckedPrintButton what="badges" :query="{ layout, guest: guestId }" :label="t('print.badges.one')" />
</template>
