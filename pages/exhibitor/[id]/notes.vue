<script setup lang="ts">
import { bookingCodeFault } from '#shared/codes/booking'

definePageMeta({ layout: 'camera', key: route => route.fullPath })
useHead({ title: 'Notes' })

const { guest_code: param } = useRoute().query
const code = typeof param === 'string' ? param.trim() : ''
const fault = bookingCodeFault(code)
</script>

<template>
  <PageBody title="Notes" back="/scan">
    <EmptyState
      v-if="fault"
      icon="i-lucide-id-card"
      title="Scan a badge first"
      :text="t(`bookingCode.inLink.${fault.cause}`, fault.params)"
    />
    <BadgeNotes v-else :code />
  </PageBody>
</template>
