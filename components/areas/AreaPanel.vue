<script setup lang="ts">
import type { Area } from '#shared/admission/model'
import { ROOM_ENTRY } from '#shared/api/areas'
import type { EventWithGates } from '#shared/api/events'
import { formatList } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { describeGate } from '~/components/gates/rules'
import { seatsOf, usePlaceForm } from '~/components/gates/usePlaceForm'
import { sameAs } from '~/components/gates/useTicketTypes'
import { usePhoneStore } from '~/stores/phone'

/** Without an `area`, it adds one with its gate. */
const { event, area = undefined } = defineProps<{ event: EventWithGates; area?: Area }>()
const emit = defineEmits<{ done: [notice: string]; close: [] }>()

const phone = usePhoneStore()
const { params, page } = useDesk()
const draft = reactive({ name: area?.name ?? '', seats: String(area?.capacity ?? ''), entry: ROOM_ENTRY })
const rules = computed(() => ({ name: draft.name.trim(), capacity: seatsOf(draft.seats) }))
const gates = computed(() => event.gates.filter(({ areaId }) => area && areaId === area.id))
const isNameTaken = computed(() => event.areas?.some(({ id, name }) => id !== area?.id && sameAs(rules.value.name)(name)))

const newGate = computed(() => {
  const areas = [{ ...rules.value, id: 'new', name: rules.value.name || t('areas.thisArea') }]
  return describeGate({ entry: draft.entry, ticketTypes: [], hours: [], areaId: 'new' }, { ...event, areas })
})

async function send(): Promise<string> {
  if (area) await phone.api('PUT /events/:event/areas/:area', { params: { ...params, area: area.id }, body: rules.value })
  else await phone.api('POST /events/:event/areas', { params, body: { ...rules.value, entry: draft.entry } })
  return area ? t('areas.saved') : t('areas.added')
}
const { saving, finish } = usePlaceForm(draft, send, notice => emit('done', notice))

const removal = computed(() => {
  if (!area) return undefined
  const sessions = event.sessions?.filter(({ areaId }) => areaId === area.id).length ?? 0
  const fallback = event.gates.find(gate => !gates.value.includes(gate))?.name
  const names = formatList(gates.value.map(({ name }) => name))
  const question = [
    t('areas.removeQuestion', { name: area.name }),
    fallback && names && t('areas.removesGates', { count: gates.value.length, gates: names, fallback }),
    sessions > 0 && t('areas.removesSessions', { count: sessions }),
  ]
  const request = () => phone.api('DELETE /events/:event/areas/:area', { params: { ...params, area: area.id } })
  return { question: question.filter(Boolean).join('\n'), run: () => finish(() => request().then(() => t('areas.removed'))) }
})
</script>

<template>
  <PlacePanel :title="area?.name ?? t('areas.add')" :action="t('areas.save')" :saving :removal @close="emit('close')">
    <UFormField :label="t('areas.name')" :help="isNameTaken && !saving.busy ? t('areas.nameTaken') : undefined">
      <UInput
        v-model="draft.name"
        required
        :autofocus="!area"
        :maxlength="LIMITS.nameLength"
        :placeholder="t('areas.nameExample')"
      />
    </UFormField>
    <UFormField :label="t('areas.seats')" :help="t('areas.seatsHelp')">
      <UInput v-model="draft.seats" type="number" min="0" max="1000000" :placeholder="t('areas.noLimit')" class="max-w-40" />
    </UFormField>
    <EntryChoice v-if="!area" v-model="draft.entry" />
    <section v-else class="space-y-2 text-sm">
      <h3 class="font-medium">{{ t('gates.title') }}</h3>
      <ul v-if="gates.length > 0" class="rows">
        <li v-for="gate in gates" :key="gate.id">
          <NuxtLink :to="`${page}/gates?open=${gate.id}`" class="block py-0.5 font-semibold text-primary">
            {{ gate.name }}
          </NuxtLink>
          {{ describeGate(gate, event) }}
        </li>
      </ul>
      <p v-else class="text-warning">{{ t('areas.noGateHelp') }}</p>
      <UButton
        :to="`${page}/gates?open=new&area=${area.id}`"
        :label="t('gates.add')"
        icon="i-lucide-plus"
        color="neutral"
        variant="outline"
      />
    </section>
    <template v-if="!area" #summary><RuleSummary :title="t('areas.getsGate')" :text="newGate" /></template>
  </PlacePanel>
</template>
