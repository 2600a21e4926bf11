<script setup lang="ts">
import type { PublicStand } from '#shared/api/stands'
import type { Answer } from '#shared/leads/model'
import { LIMITS } from '#shared/limits'
import { useDraft } from './useDraft'
import { useTask } from '~/composables/useTask'
import { useUnsent } from '~/composables/useUnsent'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

/** `stand` is missing on a phone that is offline and has not heard of it. */
const { standId, stand = undefined } = defineProps<{ standId: string; stand?: PublicStand }>()
const phone = usePhoneStore()
const sync = useSyncStore()
const unsent = useUnsent()
const standName = computed(() => stand?.name ?? 'this stand')
const { name = '', email = '', company = '', phone: number = '' } = phone.fair?.me?.badge ?? {}
const blank = { name, email, company, phone: number, message: '', answers: [] as Answer[] | undefined }
const { draft, snapshot, discard } = useDraft(`stand.${standId}`, blank)
const savedId = ref<string>()
const waiting = computed(() => unsent.value.find(({ id }) => id === savedId.value))

const sending = useTask(async () => {
  // A number that was filled in unseen must not be sent.
  const body = { ...snapshot(), ...sync.stamp(), ...(stand?.asksPhone === false && { phone: '' }) }
  await sync.queue({ kind: 'contact', exhibitorId: standId, body })
  savedId.value = body.id
  discard()
})
</script>

<template>
  <form v-if="!savedId" data-testid="contact-form" class="space-y-4" @submit.prevent="sending.run()">
    <p>Leave your details and {{ standName }} will get in touch. Only they and the organiser see them.</p>
    <ContactFields :model-value="draft" is-own :skips-phone="stand?.asksPhone === false" />
    <QuestionChoice
      v-for="question in stand?.questions"
      :key="question.text"
      v-model="draft.answers"
      :question
      :shown="draft.answers ?? []"
    />
    <UFormField label="Message" hint="Optional">
      <UTextarea v-model="draft.message" name="message" :maxlength="LIMITS.noteLength" />
    </UFormField>
    <FailureNote :message="sending.error" />
    <UButton type="submit" label="Send" icon="i-lucide-send" :loading="sending.busy" block />
  </form>
  <EmptyState
    v-else-if="waiting?.state === 'rejected'"
    role="alert"
    icon="i-lucide-circle-x"
    title="Not accepted"
    :text="waiting.reason"
  />
  <EmptyState
    v-else
    role="status"
    icon="i-lucide-circle-check"
    title="Thank you"
    :text="
      phone.counts.unsent > 0
        ? 'Your details are saved on this phone and go out when it has a network. If you close this page before that, open it again later.'
        : `Your details were sent to ${standName}.`
    "
  >
    <UButton v-if="phone.identity" to="/scan" label="Scan another code" />
  </EmptyState>
</template>
