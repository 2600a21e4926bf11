<script setup lang="ts">
import { filtersFor, ORDERS, searchLeads } from '~/components/leads/filters'
import { useLeads } from '~/components/leads/useLeads'
import { useOwnStand } from '~/components/stand/useOwnStand'

useHead({ title: 'Leads' })

const STEP = 50

const { page } = useOwnStand()
const leads = useLeads()
// Kept while a lead is open, so that working through a list does not start it afresh each time.
const wish = useState('lead-list', () => ({ text: '', filter: '', order: 'newest' }))
const limit = ref(STEP)
const filters = computed(() => filtersFor(leads.data ?? []))
const found = computed(() => {
  const keeps = filters.value.find(({ id }) => id === wish.value.filter)?.keeps ?? (() => true)
  const compare = ORDERS.find(({ id }) => id === wish.value.order)?.compare
  return leads.data && searchLeads(leads.data.filter(keeps), wish.value.text).sort(compare)
})
const hasAny = computed(() => Boolean(leads.data?.length))
</script>

<template>
  <PageBody :title="hasAny ? `${leads.data?.length} ${leads.data?.length === 1 ? 'lead' : 'leads'}` : 'Leads'">
    <template #actions>
      <UButton :to="`${page}/new-lead`" icon="i-lucide-plus" aria-label="Add a lead by hand" variant="subtle" color="neutral" />
      <UButton :to="`${page}/export`" label="Export" icon="i-lucide-download" />
    </template>
    <HeldBackNote :leads="leads.data" />
    <div v-if="hasAny" class="grid grid-cols-2 gap-2">
      <UInput
        v-model="wish.text"
        type="search"
        aria-label="Search leads"
        placeholder="Name, company or note"
        icon="i-lucide-search"
        class="col-span-2"
      />
      <NativeSelect v-model="wish.filter" label="Show" :options="filters" />
      <NativeSelect v-model="wish.order" label="Sort by" :options="ORDERS" />
    </div>
    <RemoteList
      :remote="{ data: found?.slice(0, limit), error: leads.error }"
      icon="i-lucide-contact"
      :empty="hasAny ? 'No lead fits' : 'No leads yet'"
      :next="hasAny ? 'Search for less, or show all leads.' : 'Scan a guest’s badge, or let them scan your stand’s code.'"
    >
      <template #default="{ item }">
        <LeadRow :lead="item" :to="`${page}/lead?id=${item.id}`" />
      </template>
    </RemoteList>
    <UButton
      v-if="found && found.length > limit"
      label="Show more"
      color="neutral"
      variant="subtle"
      block
      @click="void (limit += STEP)"
    />
  </PageBody>
</template>
