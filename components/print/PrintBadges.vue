<script setup lang="ts">
import { BADGE_LAYOUTS, BADGE_ORDERS, type BadgeOrder } from '#shared/api/print'
import { formatNumber } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { useBadgeLayout } from './choices'

const phone = usePhoneStore()
const files = useFileSaver()
const { params, page } = useDesk()

const layout = useBadgeLayout()
const choices = reactive({ ticketType: '', order: 'name' as BadgeOrder, part: '', skip: '0' })
watch([() => choices.ticketType, () => choices.order], () => (choices.part = ''), { flush: 'sync' })
watch([layout, () => choices.part], () => (choices.skip = '0'), { flush: 'sync' })
const query = computed(() => ({ layout: layout.value, ...choices }))

// The plan keeps its query, so that the problems, the preview and the file all show the same print.
const planned = useRemote(async () => {
  const asked = query.value
  return { ...(await phone.api('GET /events/:event/badges/plan', { params, query: asked, timeoutMs: 60_000 })), query: asked }
})
watch(query, planned.reload)
const plan = computed(() => planned.data)

const layouts = computed(() => BADGE_LAYOUTS.map(id => ({ id, name: t(`print.layouts.${id}`) })))
const orders = computed(() => BADGE_ORDERS.map(id => ({ id, name: t(`print.orders.${id}`) })))
const ticketTypes = computed(() => [
  { id: '', name: t('print.badges.allGuests') },
  ...(plan.value?.ticketTypes ?? []).map(({ name, badges }) => ({ id: name, name: `${name} (${formatNumber(badges)})` })),
])
const parts = computed(() => [
  { id: '', name: t('print.badges.allParts') },
  ...(plan.value?.parts ?? []).map(({ part, first, last }) => ({
    id: String(part),
    name: t('print.badges.partRange', { part, first, last }),
  })),
])
const places = computed(() =>
  Array.from({ length: plan.value?.perPage ?? 1 }, (_, at) => ({
    id: String(at),
    name: at ? t('print.badges.place', { place: at + 1 }) : t('print.badges.newSheet'),
  })),
)

const saving = useTask(() => files.download('GET /events/:event/badges.pdf', { params, query: query.value }))
</script>

<template>
  <PageSection :title="t('print.badges.title')" :text="t('print.badges.text')" class="card">
    <FailureNote :message="planned.error" />
    <p v-if="!plan && !planned.error" role="status" class="text-muted">{{ t('common.loading') }}</p>
    <EmptyState v-else-if="plan?.badges === 0 && !choices.ticketType" icon="i-lucide-id-card" :title="t('print.badges.empty')">
      <UButton :label="t('print.badges.import')" :to="`${page}/import`" />
    </EmptyState>
    <div v-else-if="plan" class="grid items-start gap-4 md:grid-cols-[20rem_1fr]">
      <form class="min-w-0 space-y-3" @submit.prevent="saving.run()">
        <SelectField v-model="layout" :label="t('print.badges.layout')" :options="layouts" />
        <SelectField
          v-if="ticketTypes.length > 1"
          v-model="choices.ticketType"
          :label="t('print.badges.ticketType')"
          :options="ticketTypes"
        />
        <div class="grid auto-cols-fr grid-flow-col gap-3">
          <SelectField v-model="choices.order" :label="t('print.badges.order')" :options="orders" />
          <SelectField v-if="places.length > 1" v-model="choices.skip" :label="t('print.badges.skip')" :options="places" />
        </div>
        <SelectField
          v-if="plan.parts.length > 1"
          v-model="choices.part"
          :label="t('print.badges.part', { count: plan.parts.length })"
          :options="parts"
        />
        <PrintProblems :plan />
        <FailureNote :message="saving.error" />
        <UButton
          type="submit"
          data-testid="print-badges"
          :label="saving.busy ? t('print.badges.making') : t('print.badges.download', { count: plan.badges })"
          icon="i-lucide-printer"
          :loading="saving.busy"
          :disabled="plan.query !== query || plan.badges === 0"
          block
        />
        <p class="text-sm text-muted">{{ t('print.badges.pages', { count: plan.pages }) }}</p>
      </form>
      <PrintPreview
        v-if="plan.pages > 0"
        what="badges"
        :query="plan.query"
        :pages="plan.pages"
        :label="t('print.badges.preview')"
      />
    </div>
  </PageSection>
</template>
