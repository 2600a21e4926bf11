<script setup lang="ts">
import { standPath } from '#shared/api/stands'
import { LIMITS } from '#shared/limits'
import { describeMoment } from '#shared/time'
import { useVisits } from './useVisits'
import { usePhoneStore } from '~/stores/phone'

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
  <PageSection title="Stands I scanned" text="Your notes stay on this phone. No stand sees them.">
    <ul v-if="known.length > 0" class="rows">
      <li v-for="{ visit, stand } in known" :key="stand.id" data-testid="visit" class="space-y-2">
        <p class="flex items-center justify-between gap-3">
          <NuxtLink :to="standPath(stand.id)" class="py-1 font-semibold text-primary underline">{{ stand.name }}</NuxtLink>
          <span class="shrink-0 text-sm text-muted">{{ describeMoment(visit.at, phone.timezone) }}</span>
        </p>
        <StandAbout :stand class="text-sm" />
        <UTextarea
          v-model="visit.note"
          :aria-label="`My note on ${stand.name}`"
          placeholder="My note"
          :rows="2"
          autoresize
          :maxlength="LIMITS.noteLength"
        />
      </li>
    </ul>
    <p v-else class="text-muted">Scan a stand's code, and it is kept here.</p>
  </PageSection>
</template>
