<script setup lang="ts">
import { usePhoneStore } from '~/stores/phone'

useHead({ title: 'My fair' })

const phone = usePhoneStore()
const badge = computed(() => phone.fair?.me?.badge)
</script>

<template>
  <PageBody title="My fair">
    <div v-if="badge" class="card space-y-3">
      <div class="flex items-center gap-4">
        <QrCode :text="badge.code" label="My badge" class="size-28" />
        <div>
          <h2 class="text-xl font-semibold text-highlighted">{{ badge.name }}</h2>
          <p class="text-muted">{{ [badge.ticketType, badge.company].filter(Boolean).join(' · ') }}</p>
        </div>
      </div>
      <BrightCode :text="badge.code" :title="badge.name" :line="badge.company" label="Show my badge" />
    </div>
    <p v-else class="card">For your badge on this phone, ask the organiser for your personal invite.</p>
    <MyVisits />
    <MySharing />
  </PageBody>
</template>
