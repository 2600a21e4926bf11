<script setup lang="ts">
import { useLeads } from '~/components/leads/useLeads'
import { useOwnStand } from '~/components/stand/useOwnStand'

definePageMeta({ key: route => route.fullPath })
useHead({ title: 'Lead' })

const { page } = useOwnStand()
const id = String(useRoute().query.id)
const leads = useLeads()
// A colleague's earlier scan may arrive and become the lead's first entry.
const lead = computed(() => leads.data?.find(({ entryIds }) => entryIds.includes(id)))
</script>

<template>
  <PageBody title="Lead" :back="`${page}/leads`">
    <FailureNote :message="leads.error" />
    <LeadNotes v-if="lead" :lead />
    <EmptyState
      v-else-if="leads.data"
      icon="i-lucide-contact"
      title="This lead is gone"
      text="It was deleted, or the guest was erased."
    />
  </PageBody>
</template>
