<script setup lang="ts">
import { Delivery, type Destination } from '#shared/api/integrations'
import { counted, dotted, moment } from '~/components/desk/words'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { destination, timezone } = defineProps<{ destination: Destination; timezone: string }>()
const emit = defineEmits<{ changed: [] }>()

// Longer than the server waits for the receiver.
const TEST_TIMEOUT_MS = 20_000
const QUIET = { color: 'neutral', variant: 'subtle', size: 'md' } as const

const phone = usePhoneStore()
const notice = useNoticeStore()
const params = { ...useDesk().params, destination: destination.id }
const isEditing = ref(false)
const showsLog = ref(false)

const state = computed(() => {
  const { kind, topic, paused, backlog } = destination
  const waiting = backlog > 0 ? `${counted(backlog, 'message')} waiting` : 'Nothing waiting'
  return dotted(kind === 'mqtt' ? `MQTT, topic ${topic}` : 'Webhook', paused && 'Paused', waiting)
})
const trouble = computed(() => {
  const { failure, retryAt } = destination
  return failure ? dotted(failure, retryAt && `Next try at ${moment(retryAt, timezone)}`) : undefined
})

async function change(request: Promise<unknown>): Promise<void> {
  await request
  emit('changed')
}
const pausing = useTask((paused: boolean) =>
  change(phone.api('PATCH /events/:event/destinations/:destination', { params, body: { paused } })),
)
const skip = () => change(phone.api('POST /events/:event/destinations/:destination/skip', { params }))
const remove = () => change(phone.api('DELETE /events/:event/destinations/:destination', { params }))

const testing = useTask(async () => {
  const { delivered, detail } = await phone.api('POST /events/:event/destinations/:destination/test', {
    params,
    timeoutMs: TEST_TIMEOUT_MS,
  })
  if (!delivered) throw new Error(`The test did not arrive: ${detail}`)
  notice.show('The test arrived')
  emit('changed')
})

function saved(): void {
  isEditing.value = false
  emit('changed')
}
</script>

<template>
  <DestinationForm v-if="isEditing" :kind="destination.kind" :destination @saved="saved" @cancel="isEditing = false" />
  <div v-else data-testid="destination" class="space-y-3">
    <div>
      <p class="font-semibold wrap-anywhere text-highlighted">{{ destination.url }}</p>
      <p class="text-sm wrap-anywhere text-muted">{{ state }}</p>
    </div>
    <div v-if="trouble" class="space-y-2">
      <UAlert color="warning" icon="i-lucide-triangle-alert" title="Not delivered. Nothing is lost." :description="trouble" />
      <div class="flex flex-wrap gap-2">
        <UButton v-if="!destination.paused" v-bind="QUIET" label="Try now" @click="pausing.run(false)" />
        <ConfirmButton
          label="Skip this message"
          question="Skip the message that is failing? It is never sent here. The scan stays in Foyer's log."
          :action="skip"
        />
      </div>
    </div>
    <div class="flex flex-wrap items-start gap-2">
      <UButton label="Send a test" size="md" :loading="testing.busy" @click="testing.run()" />
      <CopyButton v-if="destination.secret" :text="destination.secret" label="Copy signing secret" size="md" />
      <UButton v-bind="QUIET" label="Delivery log" :aria-expanded="showsLog" @click="void (showsLog = !showsLog)" />
      <UButton v-bind="QUIET" label="Edit" @click="void (isEditing = true)" />
      <UButton v-bind="QUIET" :label="destination.paused ? 'Resume' : 'Pause'" @click="pausing.run(!destination.paused)" />
      <ConfirmButton label="Remove" :question="`Remove ${destination.url}? What waits for it is not sent.`" :action="remove" />
    </div>
    <FailureNote :message="testing.error ?? pausing.error" />
    <DeliveryLog v-if="showsLog" :params :timezone />
  </div>
</template>
