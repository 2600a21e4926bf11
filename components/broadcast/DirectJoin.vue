<script setup lang="ts">
import { utf8 } from '#shared/broadcast/bytes'
import { fitsAsCode } from '#shared/broadcast/fields'
import { languageInWords } from '#shared/broadcast-text'
import { CODE_BYTES, type ParsedBroadcast } from '#shared/broadcast/model'
import { isSameSource, type Source } from '~/bluetooth/source'
import { useReceiverStore } from '~/stores/receiver'
import { FAILURES } from './statuses'

const {
  broadcast,
  source,
  language = undefined,
} = defineProps<{ broadcast: ParsedBroadcast; source: Source; language?: string }>()
const receiver = useReceiverStore()
const route = useRoute()
const panel = useTemplateRef('panel')

const subgroups = source.streams.map((_, at) => {
  const { language, programme } = broadcast.subgroups[at]?.metadata ?? {}
  return {
    id: String(at),
    name: [language && languageInWords(language), programme].filter(Boolean).join(': ') || `Channel ${at + 1}`,
  }
})
/** The receiver's last task, where that was about this broadcast. */
const wish = computed(() => {
  const { wish } = receiver.report
  return wish && isSameSource(wish.source, source) ? wish : undefined
})
const announced = broadcast.subgroups.findIndex(({ metadata }) => language && metadata?.language === language)
const subgroup = ref(String(wish.value?.subgroup ?? Math.max(0, announced)))
let code = broadcast.code
const typed = ref('')
const typingFault = ref<string>()

const status = computed(() => receiver.report.status)
const reason = computed(() => (wish.value && status.value.step === 'failed' ? status.value.reason : undefined))
const isBusy = computed(() => ['choosing', 'connecting', 'joining', 'leaving'].includes(status.value.step))
const isShown = computed(() => wish.value || status.value.step === 'playing')
const button = computed(() => {
  if (reason.value) return FAILURES[reason.value].button
  if (status.value.step !== 'playing') return isBusy.value && wish.value ? undefined : 'Join'
  if (!wish.value) return 'Switch to this broadcast'
  return String(wish.value.subgroup) === subgroup.value ? undefined : 'Switch to this channel'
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
  typingFault.value = fits ? undefined : `A code has ${CODE_BYTES.min} to ${CODE_BYTES.max} letters, or fewer with accents.`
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
  <section ref="panel" tabindex="-1" aria-label="Join from this device" class="space-y-3 outline-none">
    <div role="status"><ReceiverStatus v-if="isShown" /></div>
    <NativeSelect v-if="subgroups.length > 1" v-model="subgroup" label="Channel" :options="subgroups" />
    <form v-if="reason === 'code_needed' || reason === 'wrong_code'" class="space-y-3" @submit.prevent="joinWithCode">
      <UFormField label="Code from the hall" :error="typingFault">
        <UInput v-model="typed" required autocomplete="off" autocapitalize="off" :spellcheck="false" />
      </UFormField>
      <UButton type="submit" label="Join with this code" block />
    </form>
    <UButton v-if="button" data-testid="broadcast-join" :label="button" icon="i-lucide-bluetooth" block @click="press" />
    <p v-if="!receiver.report.receiverName && !reason" class="text-sm text-muted">
      For Auracast earbuds or hearing aids that are paired with this computer.
    </p>
    <div v-else-if="receiver.report.receiverName" class="flex flex-wrap gap-2 *:grow">
      <UButton v-if="receiver.report.canLeave" label="Leave" color="neutral" variant="subtle" @click="leave" />
      <UButton label="Use another receiver" color="neutral" variant="subtle" :disabled="isBusy" @click="act(receiver.release)" />
    </div>
  </section>
</template>
