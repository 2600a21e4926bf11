<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { EventWithGates } from '#shared/api/events'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { usePages } from '~/composables/useList'

defineProps<{ event: EventWithGates }>()

const live = useDashboard()
const reviewed = ref<'true' | 'false'>('false')
const { params } = useDesk()
const conflicts = usePages('GET /events/:event/conflicts', () => ({ params, query: { reviewed: reviewed.value } }))
const kinds = computed(() => [
  { id: 'false', name: t('dashboard.conflicts.toReview', { count: live.data?.toReview ?? 0 }) },
  { id: 'true', name: t('dashboard.conflicts.reviewed', { count: live.data?.reviewed ?? 0 }) },
])
watchThrottled(kinds, conflicts.reload, { throttle: 2000 })
</script>

<template>
  <PageSection :title="t('dashboard.conflicts.title')" :text="t('dashboard.conflicts.reviewHelp')" class="max-w-3xl">
    <NativeSelect v-model="reviewed" :label="t('dashboard.conflicts.show')" :options="kinds" class="max-w-xs" />
    <FailureNote :message="conflicts.error" />
    <ConflictList :conflicts="conflicts.data ?? []" :event offers-all @changed="conflicts.reload" />
    <EmptyState v-if="conflicts.data?.length === 0" icon="i-lucide-flag" :title="t('dashboard.conflicts.empty')" />
    <PageTurner :pages="conflicts" />
  </PageSection>
</template>
