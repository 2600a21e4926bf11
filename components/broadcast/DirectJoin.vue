<script setup lang="ts">
import { utf8 } from '#shared/broadcast/bytes'
import { fitsAsCode } from '#shared/broadcast/fields'
import { CODE_BYTES, type ParsedBroadcast } from '#shared/broadcast/model'
import { languageInWords } from '#shared/broadcast-text'
import type { MessageKey } from '#shared/i18n'
import type { Reason } from '~/bluetooth/failure'
import { isSameSource, type Source } from '~/bluetooth/source'
import { useReceiverStore } from '~/stores/receiver'

/** The main button after each failure. Without one, the code is asked for, or nothing here can help. */
const RETRY_LABELS: Record<Reason, MessageKey | undefined> = {
  cancelled: 'receiver.choose',
  blocked: 'common.tryAgain',
  unreachable: 'receiver.choose',
  no_service: 'receiver.choose',
  refused: 'common.tryAgain',
  unreadable: 'common.tryAgain',
  full: 'receiver.makeRoom',
  code_needed: undefined,
  wrong_code: undefined,
  sync_failed: 'common.tryAgain',
  needs_transfer: undefined,
  timeout: 'common.tryAgain',
  stopped: 'receiver.joinAgain',
  lost: 'receiver.reconnect',
}

const {
  broadcast,
  source,
  language = undefined,
} = defineProps<{ broadcast: ParsedBroadcast; source: Source; language?: string }>()
const receiver = useReceiverStore()
const route = useRoute()
const panel = useTemplateRef('panel')

const subgroups = computed(() =>
  source.streams.map((_, at) => {
    const { language, programme } = broadcast.subgroups[at]?.metadata ?? {}
    return {
      id: String(at),
      name:
        [language && languageInWords(language), programme].filter(Boolean).join(': ') ||
        t('receiver.channelNumber', { number: at + 1 }),
    }
  }),
)
/** The receiver's last task, where that was about this broadcast. */
const target = computed(() => {
  const { target } = receiver.report
  return target && isSameSource(target.source, source) ? target : undefined
})
const announced = broadcast.subgroups.findIndex(({ metadata }) => language && metadata?.language === language)
const subgroup = ref(String(target.value?.subgroup ?? Math.max(0, announced)))
let code = broadcast.code
const typed = ref('')
const typingFault = ref<string>()

const status = computed(() => receiver.report.status)
const reason = computed(() => (target.value && status.value.step === 'failed' ? status.value.reason : undefined))
const isBusy = computed(() => ['choosing', 'connecting', 'joining', 'leaving'].includes(status.value.step))
const isShown = computed(() => target.value || status.value.step === 'playing')
const button = computed((): MessageKey | undefined => {
  if (reason.value) return RETRY_LABELS[reason.value]
  if (status.value.step !== 'playing') return isBusy.value && target.value ? undefined : 'receiver.join'
  if (!target.value) return 'receiver.switchBroadcast'
  return String(target.value.subgroup) === subgroup.value ? undefined : 'receiver.switchChannel'
})

let wasLeaving = false

/** After a failure, the main button tries the same thing again. */
const press = () => (reason.value && wasLeaving && receiver.report.canLeave ? leave() : join())

function leave(): void {
  wasLeaving = true
  act(receiver.leave)
}

function join(): void {
  wasLeaving = false
  const choice = { source, subgroup: Number(subgroup.value), code, name: broadcast.name ?? '', path: route.fullPath }
  act(() => receiver.join(choice, { mayForget: reason.value === 'full' }))
}

function joinWithCode(): void {
  const fits = fitsAsCode(utf8(typed.value))
  typingFault.value = fits ? undefined : t('receiver.codeLength', CODE_BYTES)
  if (!fits) return
  code = utf8(typed.value)
  join()
}

/** The button that was pressed is about to go, and a keyboard or a screen reader would lose its place. */
function act(task: () => Promise<void>): void {
  panel.value?.focus()
  void task()
}
</script>

<template>
  <section ref="panel" tabindex="-1" :aria-label="t('receiver.title')" class="space-y-3 outline-none">
    <div role="status"><ReceiverStatus v-if="isShown" /></div>
    <NativeSelect v-if="subgroups.length > 1" v-model="subgroup" :label="t('receiver.channel')" :options="subgroups" />
    <form v-if="reason === 'code_needed' || reason === 'wrong_code'" class="space-y-3" @submit.prevent="joinWithCode">
      <UFormField :label="t('receiver.code')" :error="typingFault">
        <UInput v-model="typed" required autocomplete="off" autocapitalize="off" :spellcheck="false" />
      </UFormField>
      <UButton type="submit" :label="t('receiver.joinWithCode')" block />
    </form>
    <UButton v-if="button" data-testid="broadcast-join" :label="t(button)" icon="i-lucide-bluetooth" block @click="press" />
    <p v-if="!receiver.report.receiver && !reason" class="text-sm text-muted">
      {{ t('receiver.hint') }}
    </p>
    <div v-else-if="receiver.report.receiver" class="flex flex-wrap gap-2 *:grow">
      <UButton v-if="receiver.report.canLeave" :label="t('receiver.leave')" color="neutral" variant="subtle" @click="leave" />
      <UButton
        :label="t('receiver.useAnother')"
        color="neutral"
        variant="subtle"
        :disabled="isBusy"
        @click="act(receiver.release)"
      />
    </div>
  </section>
</template>
