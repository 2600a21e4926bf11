<script setup lang="ts">
import { useLeads, useOwnStand } from '~/components/leads/useLeads'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('leads.export.title') })

const phone = usePhoneStore()
const { params, page } = useOwnStand()
const leads = useLeads()
</script>

<template>
  <PageBody :title="t('leads.export.title')" :back="`${page}/leads`">
    <p>
      {{ t('leads.export.text') }}
    </p>
    <UAlert
      v-if="phone.counts.unsent > 0"
      color="warning"
      icon="i-lucide-cloud-upload"
      :description="t('leads.export.unsent', { count: phone.counts.unsent })"
    />
    <HeldBackNote :leads="leads.data" />
    <LeadExports :params />
    <p class="text-sm text-muted">
      {{ t('leads.export.withdrawals') }}
    </p>
  </PageBody>
</template>
