<script setup lang="ts">
import { useLeads } from '~/components/leads/useLeads'
import { useOwnStand } from '~/components/stand/useOwnStand'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: 'Export' })

const phone = usePhoneStore()
const { params, page } = useOwnStand()
const leads = useLeads()
</script>

<template>
  <PageBody title="Export" :back="`${page}/leads`">
    <p>
      All the stand's leads that have reached the server. Before the last export, see that each colleague's phone says “All sent”.
    </p>
    <UAlert
      v-if="phone.counts.unsent > 0"
      color="warning"
      icon="i-lucide-cloud-upload"
      :description="`This phone has ${phone.counts.unsent} unsent. They are safe here, but missing from an export.`"
    />
    <HeldBackNote :leads="leads.data" />
    <LeadExports :params />
    <p class="text-sm text-muted">
      A guest may withdraw later. A new export leaves their details out; one that you have saved does not change.
    </p>
  </PageBody>
</template>
