<script setup lang="ts">
import { Lead } from '#shared/api/leads'
import { useFileSaver } from '~/composables/useFileSaver'
import { useList } from '~/composables/useList'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: 'Leads' })

const phone = usePhoneStore()
const path = `/events/${phone.identity?.eventId}/exhibitors/${phone.identity?.exhibitorId}/leads`
const leads = useList(path, Lead, 10_000)
const files = useFileSaver()
const exporting = useTask(() => files.download(`${path}.csv`))
watch(() => phone.counts.unsent, leads.reload)
</script>

<template>
  <PageBody title="Leads">
    <template #actions>
      <UButton
        :to="`/exhibitor/${phone.identity?.exhibitorId}/new-lead`"
        icon="i-lucide-plus"
        aria-label="Add a lead by hand"
        variant="subtle"
        color="neutral"
      />
      <UButton label="Export" icon="i-lucide-download" :loading="exporting.busy" @click="exporting.run()" />
    </template>
    <FailureNote :message="exporting.error" />
    <UAlert
      v-if="phone.counts.unsent > 0"
      color="neutral"
      icon="i-lucide-cloud-upload"
      :description="`${phone.counts.unsent} scans and notes are safe on this phone. They appear here once sent.`"
    />
    <RemoteList
      :remote="leads"
      icon="i-lucide-contact"
      empty="No leads yet"
      next="Scan a guest's badge, or let them scan your stand's code."
    >
      <template #default="{ item }">
        <LeadRow :lead="item" />
      </template>
    </RemoteList>
  </PageBody>
</template>
