<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { EventWithGates } from '#shared/api/events'
import { figure } from '~/components/desk/words'
import { useDashboard } from '~/components/desk/useDashboard'
import { useDesk } from '~/components/desk/useDesk'
import { usePages } from '~/composables/useList'

defineProps<{ event: EventWithGates }>()

const live = useDashboard()
const reviewed = ref('false')
const { params } = useDesk()
const conflicts = usePages('GET /events/:event/conflicts', () => ({ params, query: { reviewed: reviewed.value } }))
const kinds = computed(() => [
  { id: 'false', name: `To review (${figure(live.data?.toReview ?? 0)})` },
  { id: 'true', name: `Reviewed (${figure(live.data?.reviewed ?? 0)})` },
])
watchThrottled(kinds, conflicts.reload, { throttle: 2000 })
</script>

<template>
  <PageSection
    title="Conflicts"
    text="Reviewing a conflict only takes it off this list. The scan log keeps it."
    class="max-w-3xl"
  >
    <NativeSelect v-model="reviewed" label="Show" :options="kinds" class="max-w-xs" />
    <FailureNote :message="conflicts.error" />
    <ConflictList :conflicts="conflicts.data ?? []" :event offers-all @changed="conflicts.reload" />
    <EmptyState v-if="conflicts.data?.length === 0" icon="i-lucide-flag" title="No conflicts here" />
    <PageTurner :pages="conflicts" />
  </PageSection>
</template>
