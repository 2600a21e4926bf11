<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { useDraft } from '~/composables/useDraft'
import { useLeadWriter } from '~/composables/useLeadWriter'

definePageMeta({ layout: 'camera', key: route => route.fullPath })
useHead({ title: 'New lead' })

// A scanned contact arrives in the fragment, which survives a reload and reaches no server.
const fragment = useRoute().hash.slice(1)
const scanned = new URLSearchParams(fragment)
const field = (key: string) => scanned.get(key)?.slice(0, LIMITS.nameLength) ?? ''
const { draft, discard } = useDraft(`card.${fragment}`, {
  name: field('name'),
  email: field('email'),
  company: field('company'),
  phone: field('phone'),
  text: '',
})
const leads = useLeadWriter()

async function save(): Promise<void> {
  const { text, ...contact } = draft.value
  await leads.addNote({ contact, text })
  discard()
}
</script>

<template>
  <PageBody title="New lead" back="/scan">
    <NoteForm v-model="draft.text" :save>
      <ContactFields :model-value="draft" />
    </NoteForm>
  </PageBody>
</template>
