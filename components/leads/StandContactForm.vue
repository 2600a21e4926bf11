<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { useDraft } from '~/composables/useDraft'
import { useTask } from '~/composables/useTask'
import { useUnsent } from '~/composables/useUnsent'
import { newId } from '~/offline/ids'
import { serverNow } from '~/offline/meta'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

const { standId } = defineProps<{ standId: string; standName: string }>()
const phone = usePhoneStore()
const sync = useSyncStore()
const unsent = useUnsent()
const { draft, discard } = useDraft(`stand.${standId}`, { name: '', email: '', company: '', phone: '', message: '' })
const savedId = ref<string>()
const waiting = computed(() => unsent.value.find(({ id }) => id === savedId.value))

const sending = useTask(async () => {
  const id = newId()
  await sync.queue({
    kind: 'contact',
    exhibitorId: standId,
    body: { ...draft.value, id, writtenAt: new Date(serverNow(phone.stored)).toISOString() },
  })
  savedId.value = id
  discard()
})
</script>

<template>
  <form v-if="!savedId" data-testid="contact-form" class="space-y-4" @submit.prevent="sending.run()">
    <p>Leave your details and {{ standName }} will get in touch. Only they and the organiser see them.</p>
    <ContactFields :model-value="draft" is-own />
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
