<script setup lang="ts">
import { useBadge } from '~/composables/useBadge'
import { useDraft } from '~/composables/useDraft'
import { useLeadWriter } from '~/composables/useLeadWriter'
import { useUnsent } from '~/composables/useUnsent'
import { usePhoneStore } from '~/stores/phone'

const { code } = defineProps<{ code: string }>()
const phone = usePhoneStore()
const leads = useLeadWriter()
const badge = useBadge(code)
const unsent = useUnsent()
const { draft, discard } = useDraft(`badge.${code}`, { text: '' })

const notes = computed(() => {
  const stored = badge.data?.notes ?? []
  const waiting = unsent.value.flatMap(item => {
    const isOwn = item.kind === 'note' && item.deviceId === phone.identity?.id && item.body.code === code && item.body.text
    return isOwn && !stored.some(({ id }) => id === item.id) ? [{ ...item.body, author: 'Not sent yet' }] : []
  })
  return [...stored, ...waiting]
})

async function save(): Promise<void> {
  await leads.addNote({ code, text: draft.value.text })
  discard()
}
</script>

<template>
  <NoteForm v-model="draft.text" :save>
    <PersonSummary :person="badge.data" :is-offline="Boolean(badge.error)" class="card" />
    <NoteList :notes />
  </NoteForm>
</template>
