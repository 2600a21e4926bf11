<script setup lang="ts">
import { standPath } from '#shared/api/stands'
import { LIMITS } from '#shared/limits'
import { describeMoment } from '#shared/time'
import { usePhoneStore } from '~/stores/phone'
import { useVisits } from './useVisits'

const phone = usePhoneStore()
const { visits } = useVisits()
const known = computed(() =>
  visits.value.flatMap(visit => {
    const stand = phone.fair?.stands.find(({ id }) => id === visit.standId)
    return stand ? { visit, stand } : []
  }),
)
</script>

<template>
  <PageSection :title="t('me.visits.title')" :text="t('me.visits.text')">
    <ul v-if="known.length > 0" class="rows">
      <li v-for="{ visit, stand } in known" :key="stand.id" data-testid="visit" class="space-y-2">
        <p class="flex items-center justify-between gap-3">
          <NuxtLink :to="standPath(stand.id)" class="py-1 font-semibold text-primary underline">{{ stand.name }}</NuxtLink>
          <span class="shrink-0 text-sm text-muted">{{ describeMoment(visit.at, phone.timezone) }}</span>
        </p>
        <StandAbout :stand class="text-sm" />
        <UTextarea
          v-model="visit.note"
          :aria-label="t('me.visits.noteOn', { stand: stand.name })"
          :placeholder="t('me.visits.note')"
          :rows="2"
          autoresize
          :maxlength="LIMITS.noteLength"
        />
      </li>
    </ul>
    <p v-else class="text-muted">{{ t('me.visits.empty') }}</p>
  </PageSection>
</template>
