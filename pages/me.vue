<script setup lang="ts">
import { joinFacts } from '#shared/i18n'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('me.title') })

const phone = usePhoneStore()
const badge = computed(() => phone.fair?.me?.badge)
</script>

<template>
  <PageBody :title="t('me.title')">
    <div v-if="badge" class="card space-y-3">
      <div class="flex items-center gap-4">
        <QrCode :text="badge.code" :label="t('me.badge')" class="size-28" />
        <div>
          <h2 class="text-xl font-semibold text-highlighted">{{ badge.name }}</h2>
          <p class="text-muted">{{ joinFacts(badge.ticketType, badge.company) }}</p>
        </div>
      </div>
      <BrightCode :text="badge.code" :title="badge.name" :line="badge.company" :label="t('me.showBadge')" />
    </div>
    <p v-else class="card">{{ t('me.noBadge') }}</p>
    <MyVisits />
    <MySharing />
  </PageBody>
</template>
