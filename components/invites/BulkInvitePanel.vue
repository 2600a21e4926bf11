<script setup lang="ts">
import type { NewBulkInvites } from '#shared/api/bulk-invites'
import type { EventWithGates } from '#shared/api/events'
import { describeProblem } from '#shared/problem'
import { isLocalUrl, useDesk } from '~/components/desk/useDesk'
import { paperOptions, useSignPaper } from '~/components/print/choices'
import { useConfirm } from '~/components/ui/useConfirm'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { expiryOf, usualLastDay } from './invites'

/** Invites for `count` stands or guests: those of `ids`, or else all. */
const {
  event,
  holders: role,
  count,
  ids = undefined,
} = defineProps<{ event: EventWithGates; holders: NewBulkInvites['role']; count: number; ids?: string[] }>()
const emit = defineEmits<{ issued: []; close: [] }>()

const REPLACE_TIMEOUT_MS = 300_000

const phone = usePhoneStore()
const files = useFileSaver()
const confirm = useConfirm()
const notice = useNoticeStore()
const { params } = useDesk()
const paper = useSignPaper()
const form = useTemplateRef('form')
const lastDay = ref(usualLastDay(role, event))
const body = computed(() => ({ role, ids, expiresAt: expiryOf(lastDay.value, event) }))
const leftOut = shallowRef<{ id: string; name: string; reason: string }[]>([])

const formats = role === 'exhibitor' ? (['pdf', 'xlsx', 'csv'] as const) : (['xlsx', 'csv'] as const)
const running = ref<string>()

async function issue(replace = false) {
  const sent = { params, body: { ...body.value, replace }, timeoutMs: REPLACE_TIMEOUT_MS }
  const outcome = await phone.api('POST /events/:event/invites/bulk', sent)
  leftOut.value = outcome.failed.map(({ id, name, ...problem }) => ({
    id,
    name,
    reason: describeProblem(problem, problem.reason),
  }))
  return outcome
}

const saving = useTask(async (format: (typeof formats)[number]) => {
  if (!form.value?.reportValidity()) return
  running.value = format
  // A file cannot say which of a selection it leaves out.
  if (ids) await issue()
  const sent = { params, body: body.value }
  await (format === 'pdf'
    ? files.download('POST /events/:event/invites/bulk.pdf', { ...sent, query: { paper: paper.value } })
    : files.download(`POST /events/:event/invites/bulk.${format}`, sent))
  emit('issued')
})

async function replace(): Promise<void> {
  if (!form.value?.reportValidity()) return
  await confirm({
    title: t(`invites.bulk.replaceQuestion.${role}`, { count }),
    text: t('invites.bulk.replaceWarning'),
    action: t('invites.bulk.replace'),
    async run() {
      notice.show(t('invites.bulk.replaced', { count: (await issue(true)).replaced }))
      emit('issued')
    },
  })
}
</script>

<template>
  <SidePanel :title="t(`invites.bulk.title.${role}`, { count })" :text="t(`invites.bulk.help.${role}`)" @close="emit('close')">
    <UAlert
      v-if="isLocalUrl(phone.fair?.publicUrl)"
      color="warning"
      icon="i-lucide-triangle-alert"
      :description="t('invites.bulk.localOnly')"
    />
    <form ref="form" class="space-y-4" @submit.prevent="saving.run(formats[0])">
      <LastDayField v-model="lastDay" :timezone="event.timezone" :is-optional="role === 'guest'" />
      <SelectField
        v-if="role === 'exhibitor'"
        v-model="paper"
        :label="t('invites.bulk.paper')"
        :options="paperOptions()"
        class="max-w-48"
      />
      <div class="flex flex-wrap gap-2">
        <UButton
          v-for="(format, index) in formats"
          :key="format"
          :label="t(`invites.bulk.format.${format}`)"
          :icon="format === 'pdf' ? 'i-lucide-printer' : 'i-lucide-download'"
          :color="index === 0 ? 'primary' : 'neutral'"
          :variant="index === 0 ? 'solid' : 'outline'"
          :loading="saving.busy && running === format"
          :disabled="saving.busy"
          @click="saving.run(format)"
        />
      </div>
      <FailureNote :message="saving.error" />
      <UAlert
        v-if="leftOut.length > 0"
        role="alert"
        color="warning"
        :title="t('invites.bulk.leftOut', { count: leftOut.length })"
      >
        <template #description>
          <ul tabindex="0" class="max-h-40 overflow-y-auto">
            <li v-for="{ id, name, reason } in leftOut" :key="id">
              <b class="font-semibold">{{ name }}</b>
              {{ reason }}
            </li>
          </ul>
        </template>
      </UAlert>
    </form>
    <PageSection :title="t('invites.bulk.againTitle')" :text="t('invites.bulk.again')" class="border-t border-default pt-5">
      <UButton :label="t('invites.bulk.replaceAll')" color="neutral" variant="outline" :disabled="saving.busy" @click="replace" />
    </PageSection>
  </SidePanel>
</template>
