<script setup lang="ts">
import type { Destination } from '#shared/api/integrations'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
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
  const waiting = backlog > 0 ? t('integrations.backlog', { count: backlog }) : t('integrations.destination.noBacklog')
  return joinFacts(
    kind === 'mqtt' ? t('integrations.destination.mqtt', { topic }) : t('integrations.destination.webhook'),
    paused && t('integrations.destination.paused'),
    waiting,
  )
})
const failure = computed(() => {
  const { failure: reason, retryAt } = destination
  return (
    reason && joinFacts(reason, retryAt && t('integrations.destination.nextTry', { time: describeMoment(retryAt, timezone) }))
  )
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
  if (!delivered) throw new Error(t('integrations.destination.testFailed', { detail }))
  notice.show(t('integrations.destination.testArrived'))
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
    <div v-if="failure" class="space-y-2">
      <UAlert
        color="warning"
        icon="i-lucide-triangle-alert"
        :title="t('integrations.destination.failing')"
        :description="failure"
      />
      <div class="flex flex-wrap gap-2">
        <UButton
          v-if="!destination.paused"
          v-bind="QUIET"
          :label="t('integrations.destination.retry')"
          @click="pausing.run(false)"
        />
        <ConfirmButton
          :label="t('integrations.destination.skip')"
          :question="t('integrations.destination.skipQuestion')"
          :action="skip"
        />
      </div>
    </div>
    <div class="flex flex-wrap items-start gap-2">
      <UButton v-bind="QUIET" :label="t('integrations.destination.test')" :loading="testing.busy" @click="testing.run()" />
      <CopyButton
        v-if="destination.secret"
        :text="destination.secret"
        :label="t('integrations.destination.copySecret')"
        size="md"
      />
      <UButton
        v-bind="QUIET"
        :label="t('integrations.destination.log')"
        :aria-expanded="showsLog"
        @click="void (showsLog = !showsLog)"
      />
      <UButton v-bind="QUIET" :label="t('common.edit')" @click="void (isEditing = true)" />
      <UButton
        v-bind="QUIET"
        :label="destination.paused ? t('integrations.destination.resume') : t('integrations.destination.pause')"
        @click="pausing.run(!destination.paused)"
      />
      <ConfirmButton
        :label="t('common.remove')"
        :question="t('integrations.destination.removeQuestion', { url: destination.url })"
        :action="remove"
      />
    </div>
    <FailureNote :message="testing.error ?? pausing.error" />
    <DeliveryLog v-if="showsLog" :params :timezone />
  </div>
</template>
