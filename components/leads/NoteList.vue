<script setup lang="ts">
import { authorName, type LeadNote } from '#shared/leads/model'
import { describeMoment } from '#shared/time'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ notes: LeadNote[] }>()
const phone = usePhoneStore()
</script>

<template>
  <ul v-if="notes.length > 0" class="space-y-2" :aria-label="t('leads.notes')">
    <li v-for="note in notes" :key="note.id" class="rounded-lg bg-muted p-3">
      <p class="whitespace-pre-wrap">{{ note.text }}</p>
      <p class="mt-1 text-sm text-muted">
        {{ t('leads.byline', { author: authorName(note.author), when: describeMoment(note.writtenAt, phone.timezone) }) }}
      </p>
    </li>
  </ul>
</template>
