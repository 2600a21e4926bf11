<script setup lang="ts">
import type { PublicStand } from '#shared/api/stands'
import type { Answer } from '#shared/leads/model'
import { LIMITS } from '#shared/limits'
import { describeProblem } from '#shared/problem'
import { useTask } from '~/composables/useTask'
import { useUnsent } from '~/composables/useUnsent'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'
import { useDraft } from './useDraft'

/** `stand` is missing on a phone that is offline and has not heard of it. */
const { standId, stand = undefined } = defineProps<{ standId: string; stand?: PublicStand }>()
const phone = usePhoneStore()
const sync = useSyncStore()
const unsent = useUnsent()
const { name = '', email = '', company = '', phone: number = '' } = phone.fair?.me?.badge ?? {}
const blank = { name, email, company, phone: number, message: '', answers: [] as Answer[] | undefined }
const { draft, snapshot, discard } = useDraft(`stand.${standId}`, blank)
const savedId = ref<string>()
const outboxItem = computed(() => unsent.value.find(({ id }) => id === savedId.value))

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
    <p>{{ stand ? t('stand.form.introNamed', { stand: stand.name }) : t('stand.form.intro') }}</p>
    <ContactFields :model-value="draft" is-own :skips-phone="stand?.asksPhone === false" />
    <QuestionChoice
      v-for="question in stand?.questions"
      :key="question.text"
      v-model="draft.answers"
      :question
      :shown="draft.answers ?? []"
    />
    <UFormField :label="t('stand.form.message')" :hint="t('leads.optional')">
      <UTextarea v-model="draft.message" name="message" :maxlength="LIMITS.noteLength" />
    </UFormField>
    <PrivacyNotice v-if="stand" />
    <FailureNote :message="sending.error" />
    <UButton type="submit" :label="t('stand.form.send')" icon="i-lucide-send" :loading="sending.busy" block />
  </form>
  <EmptyState
    v-else-if="outboxItem?.state === 'rejected'"
    role="alert"
    icon="i-lucide-circle-x"
    :title="t('stand.form.rejected')"
    :text="describeProblem(outboxItem, outboxItem.reason)"
  />
  <EmptyState
    v-else
    role="status"
    icon="i-lucide-circle-check"
    :title="t('stand.form.thanks')"
    :text="
      phone.counts.unsent > 0
        ? t('stand.form.queued')
        : stand
          ? t('stand.form.sentNamed', { stand: stand.name })
          : t('stand.form.sent')
    "
  >
    <UButton v-if="phone.identity" to="/scan" :label="t('stand.form.scanAnother')" />
  </EmptyState>
</template>
