<script setup lang="ts">
import { bookingCodeFault } from '#shared/codes/booking'

definePageMeta({ layout: 'camera', key: route => route.fullPath })
useHead({ title: () => t('leads.notes') })

const { guest_code: param } = useRoute().query
const code = typeof param === 'string' ? param.trim() : ''
const fault = bookingCodeFault(code)
</script>

<template>
  <PageBody :title="t('leads.notes')" back="/scan">
    <EmptyState
      v-if="fault"
      icon="i-lucide-id-card"
      :title="t('leads.scanFirst')"
      :text="t(`bookingCode.inLink.${fault.cause}`, fault.params)"
    />
    <BadgeNotes v-else :code />
  </PageBody>
</template>
