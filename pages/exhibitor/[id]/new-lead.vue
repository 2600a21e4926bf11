<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import type { Facts } from '#shared/leads/model'
import { LIMITS } from '#shared/limits'
import { useCardDraft } from '~/components/card/useCardDraft'
import { useDraft } from '~/components/leads/useDraft'
import { useLeadWriter, useOwnStand } from '~/components/leads/useLeads'

definePageMeta({ layout: 'camera', key: route => route.fullPath })
useHead({ title: () => t('leads.new') })

// A scanned contact arrives in the fragment, which survives a reload and reaches no server.
const fragment = useRoute().hash.slice(1)
const scanned = new URLSearchParams(fragment)
const field = (key: string) => scanned.get(key)?.slice(0, LIMITS.nameLength) ?? ''
const { draft, snapshot, discard } = useDraft(`card.${fragment}`, {
  contact: { name: field('name'), email: field('email'), company: field('company'), phone: field('phone') },
  text: '',
  facts: {} as Facts,
})
const { page } = useOwnStand()
const leads = useLeadWriter()
const card = useCardDraft()
// A picture that is waiting belongs to the lead that was being typed, not to a contact scanned since.
const picture = computed(() => (fragment ? undefined : card.picture.value))
const url = useObjectUrl(picture)

async function save(): Promise<void> {
  await card.loaded
  const attached = picture.value
  await leads.addNote({ ...snapshot(), from: attached || fragment ? 'card' : 'hand' }, attached)
  discard()
  if (attached) await card.dropCard()
}
</script>

<template>
  <PageBody :title="t('leads.new')" back="/scan">
    <NoteForm v-model:text="draft.text" v-model:facts="draft.facts" :save next="/scan">
      <template v-if="url">
        <img :src="url" :alt="t('leads.card.title')" class="max-h-56 self-center rounded-lg border border-default" />
        <UButton
          :label="t('leads.card.remove')"
          color="neutral"
          variant="ghost"
          size="md"
          class="self-center"
          @click="card.dropCard"
        />
      </template>
      <UButton
        v-else-if="!fragment"
        :to="`${page}/card`"
        :label="t('leads.card.photograph')"
        icon="i-lucide-credit-card"
        variant="subtle"
        block
      />
      <ContactFields :model-value="draft.contact" :is-optional="Boolean(url)" />
    </NoteForm>
  </PageBody>
</template>
