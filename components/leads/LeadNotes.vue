<script setup lang="ts">
import type { Contact } from '#shared/codes/contact'
import { describeConsent, type Facts } from '#shared/leads/model'
import { describeMoment } from '#shared/time'
import type { HeldLead } from '~/offline/leads'
import { usePhoneStore } from '~/stores/phone'
import { titleOf } from './listing'
import { useDraft } from './useDraft'
import { useLeadWriter, useOwnStand } from './useLeads'

const { lead } = defineProps<{ lead: HeldLead }>()
const phone = usePhoneStore()
const writer = useLeadWriter()
const listPath = `${useOwnStand().page}/leads`
const { draft, snapshot, discard } = useDraft(`lead.${lead.id}`, {
  text: '',
  facts: {} as Facts,
  contact: null as Contact | null,
})
// What a guest shares or sent is theirs to change.
const isEditable = computed(() => lead.source === 'card' || lead.source === 'hand')

function edit(): void {
  const { name, email, company, phone } = lead
  draft.value.contact = { name, email, company, phone }
}

async function save(): Promise<void> {
  const { contact, ...note } = snapshot()
  await writer.addNote({ ...lead.subject, ...note, contact: contact ?? undefined })
  discard()
}

async function remove(): Promise<void> {
  await writer.addNote({ deletes: [...lead.entryIds], text: '' })
  discard()
  await navigateTo(listPath, { replace: true })
}
</script>

<template>
  <NoteForm v-model:text="draft.text" v-model:facts="draft.facts" :lead :save :next="listPath">
    <CardPicture v-for="id in lead.pictureIds" :id :key="id" />
    <ContactFields v-if="draft.contact" :model-value="draft.contact" is-optional />
    <div v-else class="card space-y-3">
      <PersonSummary :person="lead.outcome === 'unknown_code' && lead.isUnsent ? undefined : lead" is-offline />
      <UButton v-if="isEditable" :label="t('leads.edit')" color="neutral" variant="subtle" size="md" @click="edit" />
    </div>
    <NoteList :notes="lead.notes" />
    <template #after>
      <ul data-testid="lead-consent" class="text-sm text-muted">
        <li v-for="consent in lead.consents" :key="consent.how">
          {{ describeConsent(consent, describeMoment(consent.at, phone.timezone)) }}
        </li>
      </ul>
      <ConfirmButton :label="t('leads.delete')" :question="t('leads.confirmDelete', { name: titleOf(lead) })" :action="remove" />
    </template>
  </NoteForm>
</template>
