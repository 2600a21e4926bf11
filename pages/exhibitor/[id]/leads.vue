<script setup lang="ts">
import { filtersFor, ORDERS, searchLeads } from '~/components/leads/listing'
import { useLeads, useOwnStand } from '~/components/leads/useLeads'

useHead({ title: () => t('leads.list.title') })

const PAGE_ROWS = 50

const { page } = useOwnStand()
const leads = useLeads()
// Kept while a lead is open, so that working through a list does not start it afresh each time.
const view = useState('lead-list', () => ({ text: '', filter: '', order: 'newest' }))
const limit = ref(PAGE_ROWS)
const filters = computed(() => filtersFor(leads.data ?? []))
const orders = computed(() => ORDERS.map(({ id }) => ({ id, name: t(`leads.order.${id}`) })))
const found = computed(() => {
  const matches = filters.value.find(({ id }) => id === view.value.filter)?.matches ?? (() => true)
  const compare = ORDERS.find(({ id }) => id === view.value.order)?.compare
  return leads.data && searchLeads(leads.data.filter(matches), view.value.text).sort(compare)
})
const hasAny = computed(() => Boolean(leads.data?.length))
</script>

<template>
  <PageBody :title="hasAny ? t('leads.list.count', { count: leads.data?.length ?? 0 }) : t('leads.list.title')">
    <template #actions>
      <UButton :to="`${page}/new-lead`" icon="i-lucide-plus" :aria-label="t('leads.list.add')" variant="subtle" color="neutral" />
      <UButton :to="`${page}/export`" :label="t('leads.export.title')" icon="i-lucide-download" />
    </template>
    <HeldBackNote :leads="leads.data" />
    <div v-if="hasAny" class="grid grid-cols-2 gap-2">
      <UInput
        v-model="view.text"
        type="search"
        :aria-label="t('leads.list.search')"
        :placeholder="t('leads.list.searchPlaceholder')"
        icon="i-lucide-search"
        class="col-span-2"
      />
      <NativeSelect v-model="view.filter" :label="t('leads.list.filter')" :options="filters" />
      <NativeSelect v-model="view.order" :label="t('leads.list.order')" :options="orders" />
    </div>
    <RemoteList
      :remote="{ data: found?.slice(0, limit), error: leads.error }"
      icon="i-lucide-contact"
      :empty="hasAny ? t('leads.list.noMatch') : t('leads.list.empty')"
      :empty-help="hasAny ? t('leads.list.noMatchText') : t('leads.list.emptyText')"
    >
      <template #default="{ item }">
        <LeadRow :lead="item" :to="`${page}/lead?id=${item.id}`" />
      </template>
    </RemoteList>
    <UButton
      v-if="found && found.length > limit"
      :label="t('leads.list.more')"
      color="neutral"
      variant="subtle"
      block
      @click="void (limit += PAGE_ROWS)"
    />
  </PageBody>
</template>
