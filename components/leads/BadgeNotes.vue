<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import type { Facts } from '#shared/leads/model'
import { markOf } from '~/offline/seals'
import { useDraft } from './useDraft'
import { useBadge, useLeads, useLeadWriter, useOwnStand } from './useLeads'

const { code } = defineProps<{ code: string }>()
const { profile } = useOwnStand()
const writer = useLeadWriter()
const leads = useLeads()
const badge = useBadge(code)
const mark = computedAsync(() => markOf(profile.value?.salt ?? '', code), '')
const { draft, snapshot, discard } = useDraft(`badge.${code}`, { text: '', facts: {} as Facts })

const lead = computed(
  () =>
    leads.data?.find(({ person }) => person === badge.data?.person) ??
    leads.data?.find(({ marks }) => marks.includes(mark.value)),
)
// A lead may know more than the badge: what the guest wrote into the form, or all of it where the badge has no seal.
const person = computed(() => (lead.value && lead.value.outcome !== 'unknown_code' ? lead.value : badge.data))

async function save(): Promise<void> {
  await writer.addNote({ code, ...snapshot() })
  discard()
}
</script>

<template>
  <NoteForm v-model:text="draft.text" v-model:facts="draft.facts" :lead :save next="/scan">
    <PersonSummary :person :is-offline="Boolean(badge.error)" class="card" />
    <NoteList :notes="lead?.notes ?? []" />
  </NoteForm>
</template>
