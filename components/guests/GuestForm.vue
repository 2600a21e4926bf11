<script setup lang="ts">
import type { Guest, GuestChanges } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { useDashboard } from '~/components/desk/useDesk'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useTask } from '~/composables/useTask'

/** `save` gets only what was changed, so that it undoes nothing that a colleague saved meanwhile. */
const {
  guest = undefined,
  sharesByDefault,
  save,
} = defineProps<{ guest?: Guest; sharesByDefault?: boolean; action: string; save: (changes: GuestChanges) => Promise<void> }>()

const live = useDashboard()
const form = useTemplateRef('form')
const detailsOf = (from?: Guest) => ({
  name: from?.name ?? '',
  email: from?.email ?? '',
  company: from?.company ?? '',
  ticketType: from?.ticketType ?? '',
  admits: from?.admits ?? 1,
  attention: from?.attention ?? '',
  shares: from?.shares ?? sharesByDefault,
  extra: Object.entries(from?.extra ?? {}).map(([heading, text]) => ({ heading, text })),
})
type Field = keyof ReturnType<typeof detailsOf>

const saved = shallowRef(detailsOf(guest))
const draft = ref(detailsOf(guest))
const fieldsThatDiffer = (other: ReturnType<typeof detailsOf>) =>
  (Object.keys(other) as Field[]).filter(key => JSON.stringify(draft.value[key]) !== JSON.stringify(other[key]))
const hasChanges = computed(() => fieldsThatDiffer(saved.value).length > 0)
const guard = useUnsavedGuard(() => hasChanges.value)

/** Shows the guest as the server has them, except in the fields that differ from `base`, which are being edited. */
function follow(base = saved.value): void {
  const edits = Object.fromEntries(fieldsThatDiffer(base).map(key => [key, draft.value[key]]))
  saved.value = detailsOf(guest)
  draft.value = { ...detailsOf(guest), ...edits }
}
watch(
  () => guest,
  () => follow(),
)

const saving = useTask(async () => {
  const fields = draft.value.extra.map(({ heading, text }) => [heading.trim(), text] as const)
  const duplicate = fields.find(([heading], index) => fields.findIndex(([other]) => other === heading) !== index)
  if (duplicate) throw new Error(t('guests.extra.duplicate', { heading: duplicate[0] }))
  const sent = JSON.parse(JSON.stringify(draft.value))
  const details = { ...draft.value, extra: Object.fromEntries(fields) }
  await save(Object.fromEntries(fieldsThatDiffer(saved.value).map(key => [key, details[key]])))
  await nextTick()
  if (guest) follow(sent)
})

/** For what must not go by the old details, such as printing the badge. Says whether all is saved now. */
async function saveChanges(): Promise<boolean> {
  if (hasChanges.value && form.value?.reportValidity()) await saving.run()
  return !hasChanges.value
}

defineExpose({ hasChanges, saveChanges, release: guard.release })
</script>

<template>
  <form ref="form" class="space-y-4" autocomplete="off" @submit.prevent="saving.run()">
    <div class="grid gap-4 sm:grid-cols-2">
      <UFormField :label="t('guests.form.name')">
        <UInput v-model="draft.name" :required="guest?.name !== ''" :autofocus="!guest" :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UFormField :label="t('guests.form.company')"><UInput v-model="draft.company" :maxlength="LIMITS.nameLength" /></UFormField>
      <UFormField :label="t('guests.form.email')">
        <UInput v-model="draft.email" inputmode="email" autocapitalize="off" :maxlength="LIMITS.nameLength" />
      </UFormField>
      <div class="grid grid-cols-[1fr_5.5rem] gap-4">
        <TicketTypeField v-model="draft.ticketType" :types="live.data?.ticketTypes" />
        <UFormField :label="t('guests.form.admits')">
          <UInput v-model.number="draft.admits" type="number" required min="1" :max="LIMITS.groupSize" />
        </UFormField>
      </div>
    </div>
    <UFormField :label="t('guests.form.attention')" :help="t('guests.form.attentionHelp')">
      <UInput v-model="draft.attention" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <slot />
    <CheckField v-model="draft.shares" :label="t('guests.form.shares')" />
    <ExtraFields v-model="draft.extra" />
    <slot name="hint" :draft />
    <FailureNote :message="saving.error" />
    <UButton
      type="submit"
      :label="action"
      :loading="saving.busy"
      v-bind="guest && !hasChanges ? { color: 'neutral', variant: 'outline' } : {}"
    />
  </form>
</template>
