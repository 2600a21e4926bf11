<script setup lang="ts">
import type { Guest, GuestChanges } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { useDashboard } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'

/** `save` gets only what was changed, so that it undoes nothing that a colleague saved meanwhile. */
const {
  guest = undefined,
  sharesByDefault,
  save,
} = defineProps<{ guest?: Guest; sharesByDefault?: boolean; action: string; save: (changes: GuestChanges) => Promise<void> }>()

const live = useDashboard()
const typesId = useId()
const detailsOf = (from?: Guest) => ({
  name: from?.name ?? '',
  email: from?.email ?? '',
  company: from?.company ?? '',
  ticketType: from?.ticketType ?? '',
  attention: from?.attention ?? '',
  shares: from?.shares ?? sharesByDefault,
  extra: Object.entries(from?.extra ?? {}).map(([heading, text]) => ({ heading, text })),
})
let saved = detailsOf(guest)
const draft = ref(detailsOf(guest))

const saving = useTask(async () => {
  const fields = draft.value.extra.map(({ heading, text }) => [heading.trim(), text] as const)
  const duplicate = fields.find(([heading], index) => fields.findIndex(([other]) => other === heading) !== index)
  if (duplicate) throw new Error(t('guests.extra.duplicate', { heading: duplicate[0] }))
  const keys = Object.keys(saved) as (keyof typeof saved)[]
  const changed = keys.filter(key => JSON.stringify(draft.value[key]) !== JSON.stringify(saved[key]))
  const details = { ...draft.value, extra: Object.fromEntries(fields) }
  await save(Object.fromEntries(changed.map(key => [key, details[key]])))
  await nextTick()
  if (guest) [saved, draft.value] = [detailsOf(guest), detailsOf(guest)]
})
</script>

<template>
  <form class="space-y-4" autocomplete="off" @submit.prevent="saving.run()">
    <div class="grid gap-4 sm:grid-cols-2">
      <UFormField :label="t('guests.form.name')">
        <UInput v-model="draft.name" :required="guest?.name !== ''" :autofocus="!guest" :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UFormField :label="t('guests.form.company')"><UInput v-model="draft.company" :maxlength="LIMITS.nameLength" /></UFormField>
      <UFormField :label="t('guests.form.email')">
        <UInput v-model="draft.email" inputmode="email" autocapitalize="off" :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UFormField :label="t('guests.form.ticketType')">
        <UInput v-model="draft.ticketType" :list="typesId" :maxlength="LIMITS.nameLength" />
      </UFormField>
    </div>
    <datalist :id="typesId"><option v-for="{ name } in live.data?.ticketTypes" :key="name" :value="name" /></datalist>
    <UFormField :label="t('guests.form.attention')" :help="t('guests.form.attentionHelp')">
      <UInput v-model="draft.attention" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <slot />
    <CheckField v-model="draft.shares" :label="t('guests.form.shares')" />
    <ExtraFields v-model="draft.extra" />
    <FailureNote :message="saving.error" />
    <UButton type="submit" :label="action" :loading="saving.busy" />
  </form>
</template>
