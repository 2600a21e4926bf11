<script setup lang="ts">
import { ENTRY_RULES, type Gate } from '#shared/admission/model'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

/** Without a `gate`, it adds one. */
const { gate = undefined } = defineProps<{ gate?: Gate; timezone: string }>()
const emit = defineEmits<{ saved: []; cancel: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const draft = reactive({
  name: gate?.name ?? '',
  entry: gate?.entry ?? 'once',
  ticketTypes: gate?.ticketTypes ?? [],
  hours: gate?.hours.map(opening => ({ ...opening })) ?? [],
})
const admitsAll = ref(draft.ticketTypes.length === 0)

const saving = useTask(async () => {
  // To the server, an empty list admits every type.
  if (!admitsAll.value && draft.ticketTypes.length === 0) throw new Error(t('gates.needsType'))
  const body = {
    ...draft,
    ticketTypes: admitsAll.value ? [] : draft.ticketTypes,
    hours: draft.hours.map(opening => ({ ...opening, date: opening.date || undefined })),
  }
  if (gate) await phone.api('PUT /events/:event/gates/:gate', { params: { ...params, gate: gate.id }, body })
  else await phone.api('POST /events/:event/gates', { params, body })
  emit('saved')
})
</script>

<template>
  <form class="space-y-5" @submit.prevent="saving.run()">
    <UFormField :label="t('gates.name')">
      <UInput v-model="draft.name" required autofocus :maxlength="LIMITS.nameLength" />
    </UFormField>
    <fieldset>
      <legend class="font-medium">{{ t('gates.who') }}</legend>
      <CheckField v-model="admitsAll" :label="t('gates.allTypes')" />
      <TicketTypeChoice v-if="!admitsAll" v-model="draft.ticketTypes" />
    </fieldset>
    <fieldset>
      <legend class="font-medium">{{ t('gates.howOften') }}</legend>
      <label v-for="rule in ENTRY_RULES" :key="rule" class="flex min-h-11 cursor-pointer items-center gap-3 py-1">
        <input v-model="draft.entry" type="radio" name="entry" :value="rule" class="size-6 shrink-0 accent-primary" />
        <span>
          {{ t(`gates.entry.${rule}`) }}
          <span class="block text-sm text-muted">{{ t(`gates.entryHelp.${rule}`) }}</span>
        </span>
      </label>
    </fieldset>
    <OpeningHours v-model="draft.hours" :timezone />
    <FormActions :label="t('gates.save')" :saving @cancel="emit('cancel')" />
  </form>
</template>
