<script setup lang="ts">
import { authorName } from '#shared/leads/model'
import { describeMoment } from '#shared/time'
import type { HeldLead } from '~/offline/leads'
import { usePhoneStore } from '~/stores/phone'
import { titleOf } from './listing'

defineProps<{ lead: HeldLead; to: string }>()
const phone = usePhoneStore()
</script>

<template>
  <NuxtLink data-testid="lead" :to class="block space-y-1">
    <div class="flex justify-between gap-3">
      <h2 class="font-semibold text-highlighted">{{ titleOf(lead) }}</h2>
      <span v-if="lead.rating" role="img" :aria-label="t('leads.rated', { rating: lead.rating })" class="shrink-0 text-primary">
        {{ '★'.repeat(lead.rating) }}
      </span>
    </div>
    <p v-if="lead.name && lead.company" class="text-sm">{{ lead.company }}</p>
    <p v-if="lead.notes.length > 0" class="line-clamp-2 text-sm">{{ lead.notes.map(({ text }) => text).join(' · ') }}</p>
    <p class="flex flex-wrap items-center gap-1 text-sm text-muted">
      <span class="mr-1">
        {{ t('leads.byline', { author: authorName(lead.capturedBy), when: describeMoment(lead.capturedAt, phone.timezone) }) }}
      </span>
      <UBadge v-if="lead.isUnsent" :label="t('leads.unsent')" color="warning" />
      <UBadge v-if="lead.pictureIds.length > 0" :label="t('leads.hasCard')" />
      <UBadge v-if="lead.followUp" :label="t('leads.followUpDate', { date: lead.followUp })" />
      <UBadge v-for="tag in lead.tags" :key="tag" :label="tag" color="primary" class="max-w-full" />
    </p>
  </NuxtLink>
</template>
