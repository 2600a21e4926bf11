<script setup lang="ts">
import type { Gate } from '#shared/admission/model'
import { ROOM_ENTRY } from '#shared/api/areas'
import { entryRuleFor, type EventWithGates } from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { isCalendarDate } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { usePhoneStore } from '~/stores/phone'
import { describeGate } from './rules'
import { usePlaceForm } from './usePlaceForm'

/** Without a `gate`, it adds one, which leads to `areaId` at first. */
const { event, gate = undefined, areaId = '' } = defineProps<{ event: EventWithGates; gate?: Gate; areaId?: string }>()
const emit = defineEmits<{ done: [notice: string]; close: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const usualEntry = (area: string) => (area ? ROOM_ENTRY : entryRuleFor(event))
const draft = reactive({
  name: gate?.name ?? event.areas?.find(({ id }) => id === areaId)?.name ?? '',
  areaId: gate ? (gate.areaId ?? '') : areaId,
  entry: gate?.entry ?? usualEntry(areaId),
  admitsAll: !gate?.ticketTypes.length,
  ticketTypes: gate?.ticketTypes ?? [],
  hours: gate?.hours.map(opening => ({ ...opening })) ?? [],
  requires: gate?.requires,
})
watch(
  () => draft.areaId,
  (now, before) => draft.entry === usualEntry(before) && (draft.entry = usualEntry(now)),
)

const places = computed(() => [{ id: '', name: t('gates.grounds') }, ...(event.areas ?? [])])
const rules = computed(() => ({
  entry: draft.entry,
  areaId: draft.areaId || undefined,
  ticketTypes: draft.admitsAll ? [] : draft.ticketTypes,
  hours: draft.hours.map(({ date, ...times }) => ({ ...times, date: date && isCalendarDate(date) ? date : undefined })),
  requires: draft.requires,
}))

async function send(): Promise<string> {
  // To the server, an empty list admits every type.
  if (!draft.admitsAll && draft.ticketTypes.length === 0) throw new Error(t('gates.needsType'))
  const body = { name: draft.name, ...rules.value }
  if (gate) await phone.api('PUT /events/:event/gates/:gate', { params: { ...params, gate: gate.id }, body })
  else await phone.api('POST /events/:event/gates', { params, body })
  return gate ? t('gates.saved') : t('gates.added')
}
const { saving, finish } = usePlaceForm(draft, send, notice => emit('done', notice))

const removal = computed(() => {
  const fallback = event.gates.find(({ id }) => id !== gate?.id)
  if (!gate || !fallback) return undefined
  const request = () => phone.api('DELETE /events/:event/gates/:gate', { params: { ...params, gate: gate.id } })
  return {
    question: t('gates.removeQuestion', { name: gate.name, fallback: fallback.name }),
    run: () => finish(() => request().then(() => t('gates.removed'))),
  }
})
</script>

<template>
  <PlacePanel :title="gate?.name ?? t('gates.add')" :action="t('gates.save')" :saving :removal @close="emit('close')">
    <div class="grid gap-4" :class="{ 'sm:grid-cols-2': places.length > 1 }">
      <UFormField :label="t('gates.name')">
        <UInput v-model="draft.name" required :autofocus="!gate" :maxlength="LIMITS.nameLength" />
      </UFormField>
      <SelectField v-if="places.length > 1" v-model="draft.areaId" :label="t('gates.leadsTo')" :options="places" />
    </div>
    <EntryChoice v-model="draft.entry" />
    <fieldset>
      <legend class="text-sm font-medium">{{ t('gates.who') }}</legend>
      <CheckField v-model="draft.admitsAll" :label="t('gates.allTypes')" />
      <TicketTypeChoice v-if="!draft.admitsAll" v-model="draft.ticketTypes" />
    </fieldset>
    <RequirementField v-model="draft.requires" :label="t('gates.requires.field')" :title="draft.name" />
    <OpeningHours v-model="draft.hours" :timezone="event.timezone" />
    <template #summary>
      <RuleSummary :title="t('gates.does.title')" :text="describeGate(rules, event)" />
    </template>
  </PlacePanel>
</template>
