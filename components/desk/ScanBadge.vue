<script setup lang="ts">
import type { DeskScan } from '#shared/api/dashboard'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { describeVerdict, verdictOf } from './scan-texts'

/** What the door or the stand showed for a scan. */
const { scan } = defineProps<{ scan: DeskScan }>()
const look = computed(() => OUTCOME_LOOKS[verdictOf(scan)])
</script>

<template>
  <UBadge v-if="scan.undone" icon="i-lucide-undo-2" :label="t('desk.scan.undone', { outcome: describeVerdict(scan) })" />
  <UBadge v-else :color="look.tone" :icon="look.icon" :label="describeVerdict(scan)" />
</template>
