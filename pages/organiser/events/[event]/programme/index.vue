<script setup lang="ts">
import type { Session } from '#shared/admission/model'
import type { EventWithGates } from '#shared/api/events'
import { describeDay, wallClock } from '#shared/time'
import { useCountedAreas } from '~/components/areas/useCountedAreas'
import { runForEach } from '~/components/desk/table/bulk'
import { useDesk } from '~/components/desk/useDesk'
import { useAddress } from '~/components/desk/usePanel'
import { usePlacePanel } from '~/components/gates/usePlacePanel'
import { daysOf } from '~/components/settings/dates'
import { useList } from '~/composables/useList'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const address = useAddress()
const { params, page } = useDesk()
const changed = () => emit('changed')
const areas = useCountedAreas(() => event, changed)
const panel = usePlacePanel(() => event.sessions, changed)
const bookings = useList('GET /events/:event/bookings', { params })
watch(() => event, bookings.reload)

const sessions = computed(() => event.sessions ?? [])
const booked = computed(() => {
  const guestsById = new Map(bookings.data?.map(({ id, guests }) => [id, guests]))
  const seatsOf = ({ capacity, areaId }: Session) =>
    capacity ?? event.areas?.find(({ id }) => id === areaId)?.capacity ?? Infinity
  // A workshop that is given several times has the seats of them all for its bookings.
  const seats = new Map<string, number>()
  const keyOf = ({ requires }: Session) => JSON.stringify(requires ?? null)
  for (const session of sessions.value) seats.set(keyOf(session), (seats.get(keyOf(session)) ?? 0) + seatsOf(session))
  return new Map(
    sessions.value.flatMap(session => {
      const guests = guestsById.get(session.id)
      return guests === undefined
        ? []
        : [[session.id, { guests, isOverbooked: guests > (seats.get(keyOf(session)) ?? 0) }] as const]
    }),
  )
})
const sessionsOn = (date: string) => sessions.value.filter(session => session.date === date)
const days = computed(() => [...new Set([...daysOf(event), ...sessions.value.map(({ date }) => date)])].sort())
const day = computed(() => {
  const today = wallClock(Date.now(), event.timezone).date
  const wanted = [address.read('day'), today].find(date => days.value.includes(date))
  return wanted ?? sessions.value[0]?.date ?? event.startsOn ?? today
})
/** Those with a session on any day, so that a room keeps its place. */
const rooms = computed(() => areas.data?.filter(({ id }) => sessions.value.some(({ areaId }) => areaId === id)))

// The panel's closing writes the address too, so the day waits for it.
let savedDay = ''
async function done(message: string): Promise<void> {
  await panel.done(message)
  if (savedDay) await address.write({ day: savedDay })
  savedDay = ''
}

async function clearDay(): Promise<void> {
  const rows = sessionsOn(day.value)
  const [failure] = await runForEach(rows, ({ id }) =>
    phone.api('DELETE /events/:event/sessions/:session', { params: { ...params, session: id } }),
  )
  changed()
  if (failure) throw new Error(t('programme.notRemoved', { name: failure.name, reason: failure.reason }))
  notice.show(t('programme.removed', { count: rows.length }))
}
</script>

<template>
  <DeskPage :title="t('desk.tab.programme')" :text="t('programme.help')">
    <template #actions>
      <UButton
        :to="`${page}/programme/import`"
        :label="t('programme.import.open')"
        icon="i-lucide-upload"
        color="neutral"
        variant="outline"
      />
      <UButton :label="t('programme.add')" icon="i-lucide-plus" @click="panel.add()" />
    </template>
    <FailureNote :message="areas.error ?? bookings.error" />
    <EmptyState
      v-if="sessions.length === 0"
      icon="i-lucide-calendar-clock"
      :title="t('programme.empty')"
      :text="t('programme.emptyHelp')"
    />
    <template v-else>
      <div class="flex flex-wrap items-center gap-2">
        <div role="group" :aria-label="t('programme.field.date')" class="flex flex-wrap gap-1">
          <UButton
            v-for="date in days"
            :key="date"
            :label="describeDay(date)"
            :aria-pressed="date === day"
            :color="date === day ? 'primary' : 'neutral'"
            :variant="date === day ? 'subtle' : 'ghost'"
            @click="address.write({ day: date })"
          />
        </div>
        <p class="ms-auto text-sm text-muted">
          {{ t('programme.count', { shown: sessionsOn(day).length, count: sessions.length }) }}
        </p>
      </div>
      <div class="grid grid-cols-[repeat(auto-fit,minmax(16rem,1fr))] items-start gap-4 *:max-w-xl">
        <RoomDay
          v-for="room in rooms"
          :key="room.id"
          :room
          :booked
          :sessions="sessionsOn(day).filter(({ areaId }) => areaId === room.id)"
          :has-gate="event.gates.some(({ areaId }) => areaId === room.id)"
          @open="panel.open"
          @add="panel.add(room.id)"
        />
      </div>
      <ConfirmButton
        v-if="sessionsOn(day).length > 1"
        :label="t('programme.clearDay')"
        :question="t('programme.clearDayQuestion', { count: sessionsOn(day).length, day: describeDay(day) })"
        :action="clearDay"
        class="self-start"
      />
    </template>
    <SessionPanel
      v-if="panel.id"
      :key="panel.id"
      :event
      :day
      :session="panel.place"
      :area-id="panel.areaId"
      @room-added="changed"
      @saved="savedDay = $event"
      @done="done"
      @close="panel.close"
    />
  </DeskPage>
</template>
