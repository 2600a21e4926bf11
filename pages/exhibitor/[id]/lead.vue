<script setup lang="ts">
import { useLeads, useOwnStand } from '~/components/leads/useLeads'

definePageMeta({ key: route => route.fullPath })
useHead({ title: () => t('leads.lead') })

const { page } = useOwnStand()
const id = String(useRoute().query.id)
const leads = useLeads()
// A colleague's earlier scan may arrive and become the lead's first entry.
const lead = computed(() => leads.data?.find(({ entryIds }) => entryIds.includes(id)))
</script>

<template>
  <PageBody :title="t('leads.lead')" :back="`${page}/leads`">
    <FailureNote :message="leads.error" />
    <LeadNotes v-if="lead" :lead />
    <EmptyState v-else-if="leads.data" icon="i-lucide-contact" :title="t('leads.gone')" :text="t('leads.goneText')" />
  </PageBody>
</template>
