<script setup lang="ts">
import type { LinkedBroadcast } from '#shared/api/broadcasts'
import { BROADCAST_LIMITS } from '#shared/api/broadcasts'
import { BroadcastError } from '#shared/broadcast/faults'
import { codeFromForm, formOf } from '#shared/broadcast/form'
import { stated, typedCode } from '#shared/broadcast/model'
import { parseBroadcast } from '#shared/broadcast/parse'
import { describeBroadcastFault } from '#shared/broadcast-text'
import { useDesk } from '~/components/desk/useDesk'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const addressTypes = computed(() => [
  { id: '', name: t('broadcast.editor.unknownType') },
  { id: '0', name: t('broadcast.technical.public') },
  { id: '1', name: t('broadcast.technical.random') },
])

const { broadcast = undefined } = defineProps<{ broadcast?: LinkedBroadcast; halls: string[] }>()
const emit = defineEmits<{ saved: []; cancel: [] }>()
const phone = usePhoneStore()
const { params } = useDesk()
const hallsId = useId()

const scanned = ref(broadcast?.uri ?? '')
const base = computed(() => parseBroadcast(scanned.value))
const form = ref({ ...formOf(base.value), ...(!broadcast && { standardQuality: true }) })
const placing = reactive({ hall: broadcast?.hall ?? '', language: broadcast?.language ?? 'eng' })
const entered = () => JSON.stringify([scanned.value, form.value, placing])
const original = entered()
const guard = useUnsavedGuard(() => entered() !== original)
const codeHelp = computed(() =>
  base.value.code && !typedCode(base.value) ? t('broadcast.editor.binaryCodeHelp') : t('broadcast.editor.codeHelp'),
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
  guard.release()
  emit('saved')
})
</script>

<template>
  <div class="space-y-3">
    <TransmitterIntake @code="fillFrom" />
    <div role="status" class="space-y-2">
      <p v-if="scanned && scanned !== broadcast?.uri" class="font-medium text-success">
        {{ base.name ? t('broadcast.editor.wasRead', { name: base.name }) : t('broadcast.editor.wasReadUnnamed') }}
      </p>
      <BroadcastFaults v-if="scanned" :faults="base.faults" :text="t('broadcast.editor.partlyWrong')" />
    </div>
    <form class="space-y-4 border-t border-default pt-4" @submit.prevent="saving.run()">
      <div class="grid gap-4 sm:grid-cols-2">
        <UFormField :label="t('broadcast.editor.name')" :help="t('broadcast.editor.nameHelp')">
          <UInput v-model="form.name" required />
        </UFormField>
        <UFormField :label="t('broadcast.editor.code')" :help="codeHelp">
          <UInput v-model="form.code" autocomplete="off" autocapitalize="off" :spellcheck="false" />
        </UFormField>
        <UFormField :label="t('broadcast.facts.hall')">
          <UInput v-model="placing.hall" required :maxlength="BROADCAST_LIMITS.hallLength" :list="hallsId" />
          <datalist :id="hallsId"><option v-for="hall in halls" :key="hall" :value="hall" /></datalist>
        </UFormField>
        <LanguageField v-model="placing.language" />
        <UFormField :label="t('broadcast.facts.programme')" :hint="t('broadcast.editor.optional')">
          <UInput v-model="form.programme" />
        </UFormField>
        <CheckField v-model="form.isAssisted" :label="t('broadcast.facts.assisted')" class="self-end" />
      </div>
      <FoldedPart :title="t('broadcast.technical.title')">
        <p class="text-sm text-muted">
          {{ t('broadcast.editor.technicalHint') }}
        </p>
        <div class="grid gap-4 sm:grid-cols-2">
          <UFormField :label="t('broadcast.technical.address')">
            <UInput v-model="form.address" :placeholder="t('broadcast.editor.addressExample')" />
          </UFormField>
          <SelectField v-model="form.addressType" :label="t('broadcast.technical.addressType')" :options="addressTypes" />
          <UFormField :label="t('broadcast.technical.broadcastId')" :hint="t('broadcast.editor.hexadecimal')">
            <UInput v-model="form.broadcastId" />
          </UFormField>
          <UFormField :label="t('broadcast.technical.setId')" :hint="t('broadcast.editor.setIdRange')">
            <UInput v-model="form.setId" />
          </UFormField>
          <CheckField v-model="form.standardQuality" :label="t('broadcast.editor.standardQuality')" />
          <CheckField v-model="form.highQuality" :label="t('broadcast.editor.highQuality')" />
        </div>
      </FoldedPart>
      <FormActions :label="t('broadcast.editor.save')" :saving @cancel="emit('cancel')" />
    </form>
  </div>
</template>
