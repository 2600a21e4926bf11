<script setup lang="ts">
import type { LeadNote } from '#shared/leads/model'
import { describeMoment } from '#shared/time'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ notes: LeadNote[] }>()
const phone = usePhoneStore()
</script>

<template>
  <ul v-if="notes.length > 0" class="space-y-2" aria-label="Notes">
    <li v-for="note in notes" :key="note.id" class="rounded-lg bg-muted p-3">
      <p class="whitespace-pre-wrap">{{ note.text }}</p>
      <p class="mt-1 text-sm text-muted">{{ note.author }}, {{ describeMoment(Date.parse(note.writtenAt), phone.timezone) }}</p>
    </li>
  </ul>
</template>
