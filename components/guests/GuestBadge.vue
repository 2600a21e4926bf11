<script setup lang="ts">
import type { Guest } from '#shared/api/guests'
import { describeMoment } from '#shared/time'

const { guest } = defineProps<{ guest: Guest; timezone: string; replace: () => Promise<void> }>()
const others = computed(() => guest.codes.filter(({ code }) => code !== guest.badgeCode).toReversed())
</script>

<template>
  <PageSection :title="t('guests.badge.title')">
    <div v-if="guest.badgeCode" class="flex flex-wrap items-center gap-3">
      <QrCode :text="guest.badgeCode" :label="t('guests.badge.qrCode')" class="size-32" />
      <p data-testid="badge-code" class="min-w-40 flex-1 font-mono font-semibold text-highlighted">{{ guest.badgeCode }}</p>
    </div>
    <ul v-if="others.length > 0" class="text-sm text-muted">
      <li v-for="{ code, revokedAt } in others" :key="code">
        <span class="font-mono">{{ code }}</span>
        {{ revokedAt ? t('guests.badge.revoked', { time: describeMoment(revokedAt, timezone) }) : t('guests.badge.worksToo') }}
      </li>
    </ul>
    <ConfirmButton :label="t('guests.badge.replace')" :question="t('guests.badge.replaceQuestion')" :action="replace" />
  </PageSection>
</template>
