<script setup lang="ts">
import { joinFacts } from '#shared/i18n'
import { describeDates } from '~/components/settings/dates'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('me.title') })

const phone = usePhoneStore()
const badge = computed(() => phone.fair?.me?.badge)
</script>

<template>
  <PageBody :title="t('me.title')">
    <div v-if="badge" class="overflow-hidden rounded-xl border border-default">
      <div class="bg-primary px-4 py-3 text-inverted">
        <p class="font-semibold">{{ phone.fair?.name }}</p>
        <p v-if="phone.fair?.startsOn" class="text-sm">{{ describeDates(phone.fair) }}</p>
      </div>
      <div class="space-y-3 p-4">
        <div class="flex items-center gap-4">
          <QrCode :text="badge.code" :label="t('me.badge')" class="size-28" />
          <div>
            <h2 class="text-xl font-semibold text-highlighted">{{ badge.name }}</h2>
            <p class="text-muted">{{ joinFacts(badge.ticketType, badge.company) }}</p>
          </div>
        </div>
        <BrightCode :text="badge.code" :title="badge.name" :line="badge.company" :label="t('me.showBadge')" />
      </div>
    </div>
    <p v-else class="card">{{ t('me.noBadge') }}</p>
    <MyVisits />
    <MySharing />
    <PrivacyNotice />
  </PageBody>
</template>
