<script setup lang="ts">
import { BROADCAST_LIMITS, LinkedBroadcast } from '#shared/api/broadcasts'
import { describeBroadcastFault } from '#shared/broadcast-text'
import { BroadcastError } from '#shared/broadcast/faults'
import { stated, typedCode } from '#shared/broadcast/model'
import { codeFromForm, formOf } from '#shared/broadcast/form'
import { parseBroadcast } from '#shared/broadcast/parse'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const ADDRESS_TYPES = [
  { id: '', name: 'Not known' },
  { id: '0', name: 'Public' },
  { id: '1', name: 'Random' },
]

const { broadcast = undefined } = defineProps<{ broadcast?: LinkedBroadcast; halls: string[] }>()
const emit = defineEmits<{ saved: []; cancel: [] }>()
const phone = usePhoneStore()
const { params } = useDesk()
const hallsId = useId()

const scanned = ref(broadcast?.uri ?? '')
const base = computed(() => parseBroadcast(scanned.value))
const form = ref({ ...formOf(base.value), ...(!broadcast && { standardQuality: true }) })
const placing = reactive({ hall: broadcast?.hall ?? '', language: broadcast?.language ?? 'eng' })
const codeHelp = computed(() =>
  base.value.code && !typedCode(base.value)
    ? "The transmitter's code is not text. It is kept unless you type another."
    : 'As set on the transmitter. Empty if the broadcast is open.',
)

function fillFrom(uri: string): void {
  scanned.value = uri
  form.value = formOf(base.value)
  const languages = stated(base.value, 'language')
  placing.language = languages.length > 1 ? 'mul' : (languages[0] ?? placing.language)
}

function writeCode(): string {
  try {
    return codeFromForm(form.value, scanned.value)
  } catch (cause) {
    throw cause instanceof BroadcastError ? new Error(describeBroadcastFault(cause.fault), { cause }) : cause
  }
}

const saving = useTask(async () => {
  const body = { ...placing, uri: writeCode() }
  if (broadcast)
    await phone.api('PUT /events/:event/broadcasts/:broadcast', { params: { ...params, broadcast: broadcast.id }, body })
  else await phone.api('POST /events/:event/broadcasts', { params, body })
  emit('saved')
})
</script>

<template>
  <PageSection
    :title="broadcast ? 'Change the broadcast' : 'New broadcast'"
    :text="
      broadcast ? 'Print its sign again afterwards.' : 'Scan or paste the code that the transmitter shows, or fill in the form.'
    "
    class="card max-w-3xl"
  >
    <TransmitterIntake @code="fillFrom" />
    <div role="status" class="space-y-2">
      <p v-if="scanned && scanned !== broadcast?.uri" class="font-medium text-success">
        The code was read: {{ base.name ?? 'it has no name' }}.
      </p>
      <BroadcastFaults
        v-if="scanned"
        :faults="base.faults"
        text="Part of this code is wrong. Correct it below, or it is left out."
      />
    </div>
    <form class="space-y-4 border-t border-default pt-4" @submit.prevent="saving.run()">
      <div class="grid gap-4 sm:grid-cols-2">
        <UFormField label="Broadcast name" help="Exactly as the transmitter sends it.">
          <UInput v-model="form.name" required />
        </UFormField>
        <UFormField label="Broadcast code" :help="codeHelp">
          <UInput v-model="form.code" autocomplete="off" autocapitalize="off" :spellcheck="false" />
        </UFormField>
        <UFormField label="Hall">
          <UInput v-model="placing.hall" required :maxlength="BROADCAST_LIMITS.hallLength" :list="hallsId" />
          <datalist :id="hallsId"><option v-for="hall in halls" :key="hall" :value="hall" /></datalist>
        </UFormField>
        <LanguageField v-model="placing.language" />
        <UFormField label="Programme" hint="Optional"><UInput v-model="form.programme" /></UFormField>
        <CheckField v-model="form.isAssisted" label="Assisted listening" class="self-end" />
      </div>
      <FoldedPart title="Technical details">
        <p class="text-sm text-muted">
          With address and ids, a receiver can be tuned directly. Without them, guests choose the name.
        </p>
        <div class="grid gap-4 sm:grid-cols-2">
          <UFormField label="Address"><UInput v-model="form.address" placeholder="AA:BB:CC:00:11:22" /></UFormField>
          <NativeSelect v-model="form.addressType" label="Address type" :options="ADDRESS_TYPES" />
          <UFormField label="Broadcast id" hint="Hexadecimal"><UInput v-model="form.broadcastId" /></UFormField>
          <UFormField label="Advertising set id" hint="0 to F"><UInput v-model="form.setId" /></UFormField>
          <CheckField v-model="form.standardQuality" label="Standard quality" />
          <CheckField v-model="form.highQuality" label="High quality" />
        </div>
      </FoldedPart>
      <FormActions label="Save broadcast" :saving @cancel="emit('cancel')" />
    </form>
  </PageSection>
</template>
