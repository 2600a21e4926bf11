<script setup lang="ts">
import { BADGE_LAYOUTS, BADGE_ORDERS, BADGES_IN_PART, type BadgeOrder } from '#shared/api/print'
import { useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { asOptions, counted, useBadgeLayout } from './choices'

const phone = usePhoneStore()
const files = useFileSaver()
const { params, page } = useDesk()

const layout = useBadgeLayout()
const wish = reactive({ ticketType: '', order: 'name' as BadgeOrder, part: '1', skip: '0' })
watch([() => wish.ticketType, () => wish.order], () => (wish.part = '1'), { flush: 'sync' })
watch([layout, () => wish.part], () => (wish.skip = '0'), { flush: 'sync' })
const query = computed(() => ({ layout: layout.value, ...wish }))

// The plan keeps the query that it answers, so that the report, the preview and the file are of one print.
const planned = useRemote(async () => {
  const asked = query.value
  return { ...(await phone.api('GET /events/:event/badges/plan', { params, query: asked, timeoutMs: 60_000 })), query: asked }
})
watch(query, planned.reload)
const plan = computed(() => planned.data)

const ticketTypes = computed(() => [
  { id: '', name: 'All guests' },
  ...(plan.value?.ticketTypes ?? []).map(({ name, badges }) => ({ id: name, name: `${name} (${badges.toLocaleString('en')})` })),
])
const parts = computed(() => [
  ...(plan.value?.parts ?? []).map(({ part, first, last }) => ({ id: String(part), name: `${part}: ${first} to ${last}` })),
  { id: '', name: 'All in one file' },
])
const places = computed(() =>
  Array.from({ length: plan.value?.perPage ?? 1 }, (_, at) => ({ id: String(at), name: at ? `Place ${at + 1}` : 'A new sheet' })),
)

const saving = useTask(() => files.download('GET /events/:event/badges.pdf', { params, query: query.value }))
</script>

<template>
  <PageSection title="Badges" text="Cancelled guests are left out. To print one badge, open the guest under Guests." class="card">
    <FailureNote :message="planned.error" />
    <p v-if="!plan && !planned.error" role="status" class="text-muted">Loading…</p>
    <EmptyState v-else-if="plan?.badges === 0 && !wish.ticketType" icon="i-lucide-id-card" title="No badges to print yet">
      <UButton label="Import a guest list" :to="`${page}/import`" />
    </EmptyState>
    <div v-else-if="plan" class="grid items-start gap-4 md:grid-cols-[20rem_1fr]">
      <form class="min-w-0 space-y-3" @submit.prevent="saving.run()">
        <NativeSelect v-model="layout" label="Print on" :options="asOptions(BADGE_LAYOUTS)" />
        <NativeSelect v-if="ticketTypes.length > 1" v-model="wish.ticketType" label="Ticket type" :options="ticketTypes" />
        <div class="grid auto-cols-fr grid-flow-col gap-3">
          <NativeSelect v-model="wish.order" label="Sort by" :options="asOptions(BADGE_ORDERS)" />
          <NativeSelect v-if="places.length > 1" v-model="wish.skip" label="Start at" :options="places" />
        </div>
        <NativeSelect
          v-if="plan.parts.length > 1"
          v-model="wish.part"
          :label="`Part (${plan.parts.length} of up to ${counted(BADGES_IN_PART, 'badge')})`"
          :options="parts"
        />
        <PrintProblems :plan />
        <FailureNote :message="saving.error" />
        <UButton
          type="submit"
          data-testid="print-badges"
          :label="saving.busy ? 'Making the PDF…' : `Download ${counted(plan.badges, 'badge')}`"
          icon="i-lucide-printer"
          :loading="saving.busy"
          :disabled="plan.query !== query || plan.badges === 0"
          block
        />
        <p class="text-sm text-muted">
          A PDF of {{ counted(plan.pages, 'page') }}. Print it at actual size (100%), not “fit to page”.
        </p>
      </form>
      <PrintPreview v-if="plan.pages > 0" what="badges" :query="plan.query" :pages="plan.pages" label="Preview of the badges" />
    </div>
  </PageSection>
</template>
