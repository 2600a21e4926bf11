<script setup lang="ts">
import type { Session } from '#shared/admission/model'
import { ROOM_ENTRY } from '#shared/api/areas'
import type { EventWithGates } from '#shared/api/events'
import { formatNumber } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { describeDay } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { endsNextDay } from '~/components/gates/rules'
import { seatsOf, usePlaceForm } from '~/components/gates/usePlaceForm'
import { daysOf } from '~/components/settings/dates'
import { usePhoneStore } from '~/stores/phone'

/** Without a `session`, it adds one on `day`, after the last in the room `areaId`. */
const {
  event,
  session = undefined,
  day,
  areaId,
} = defineProps<{ event: EventWithGates; session?: Session; day: string; areaId: string }>()
const emit = defineEmits<{ done: [notice: string]; close: []; saved: [date: string]; roomAdded: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const firstRoom = session?.areaId ?? (areaId || (event.areas?.[0]?.id ?? ''))
const free = event.sessions?.findLast(other => other.areaId === firstRoom && other.date === day)?.to ?? '10:00'
const draft = reactive({
  name: session?.name ?? '',
  /** Empty for a new room. */
  areaId: firstRoom,
  newRoom: '',
  date: session?.date ?? day,
  from: session?.from ?? free,
  to: session?.to ?? new Date(Date.parse(`1970-01-01T${free}Z`) + 3_600_000).toISOString().slice(11, 16),
  seats: String(session?.capacity ?? ''),
  requires: session?.requires,
})

const rooms = computed(() => [...(event.areas ?? []), { id: '', name: t('programme.newRoom') }])
const roomSeats = computed(() => event.areas?.find(({ id }) => id === draft.areaId)?.capacity ?? null)
const fairDays = daysOf(event)
const days = [...new Set([...fairDays, session?.date ?? day])].sort().map(id => ({ id, name: describeDay(id) }))

async function send(): Promise<string> {
  if (!draft.areaId) {
    // If the session is then refused, the next try uses this room.
    draft.areaId = (await phone.api('POST /events/:event/areas', { params, body: { name: draft.newRoom, entry: ROOM_ENTRY } })).id
    emit('roomAdded')
  }
  const { seats, newRoom: _, ...rules } = draft
  const body = { ...rules, capacity: seatsOf(seats) }
  if (session) await phone.api('PUT /events/:event/sessions/:session', { params: { ...params, session: session.id }, body })
  else await phone.api('POST /events/:event/sessions', { params, body })
  emit('saved', body.date)
  return session ? t('programme.saved') : t('programme.added')
}
const { saving, finish } = usePlaceForm(draft, send, notice => emit('done', notice))

const removal = computed(() => {
  if (!session) return undefined
  const request = () => phone.api('DELETE /events/:event/sessions/:session', { params: { ...params, session: session.id } })
  return {
    question: t('programme.removeQuestion', { name: session.name }),
    run: () => finish(() => request().then(() => t('programme.removed', { count: 1 }))),
  }
})
</script>

<template>
  <PlacePanel :title="session?.name ?? t('programme.add')" :action="t('programme.save')" :saving :removal @close="emit('close')">
    <UFormField :label="t('programme.field.name')">
      <UInput v-model="draft.name" required :autofocus="!session" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <div class="grid gap-4 sm:grid-cols-2">
      <SelectField v-if="rooms.length > 1" v-model="draft.areaId" :label="t('programme.field.room')" :options="rooms" />
      <UFormField v-if="!draft.areaId" :label="t('programme.newRoomName')">
        <UInput v-model="draft.newRoom" required :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UFormField :label="t('programme.field.seats')">
        <UInput
          v-model="draft.seats"
          type="number"
          min="0"
          max="1000000"
          :placeholder="roomSeats === null ? t('areas.noLimit') : t('programme.asRoom', { seats: formatNumber(roomSeats) })"
        />
      </UFormField>
    </div>
    <div class="grid grid-cols-2 gap-4 sm:grid-cols-3">
      <div class="max-sm:col-span-2">
        <SelectField v-if="fairDays.length > 0" v-model="draft.date" :label="t('programme.field.date')" :options="days" />
        <UFormField v-else :label="t('programme.field.date')">
          <UInput v-model="draft.date" type="date" required max="9999-12-31" />
        </UFormField>
      </div>
      <UFormField :label="t('programme.field.from')"><UInput v-model="draft.from" type="time" required /></UFormField>
      <UFormField :label="draft.to && endsNextDay(draft) ? t('programme.endsNextDay') : t('programme.field.to')">
        <UInput v-model="draft.to" type="time" required />
      </UFormField>
    </div>
    <RequirementField v-model="draft.requires" :label="t('programme.bookedIn')" :title="draft.name" />
  </PlacePanel>
</template>
