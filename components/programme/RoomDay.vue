<script setup lang="ts">
import type { Session } from '#shared/admission/model'
import type { CountedArea } from '#shared/api/areas'
import { joinFacts } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'

/** One room's sessions on one day. `booked` has the number of guests for each that needs a booking. */
const { room, booked } = defineProps<{
  room: CountedArea
  sessions: Session[]
  booked: Map<string, { guests: number; isOverbooked: boolean }>
  hasGate: boolean
}>()
defineEmits<{ open: [id: string]; add: [] }>()

const { page } = useDesk()
const seatsOf = ({ capacity }: Session) => capacity ?? room.capacity

function describeSeats(session: Session): string {
  const [seats, guests] = [seatsOf(session), booked.get(session.id)?.guests]
  return joinFacts(
    seats !== null && t('programme.seats', { count: seats }),
    session.requires && (guests === undefined ? t('programme.bookedOnly') : t('programme.booked', { count: guests })),
  )
}

function warningOf(session: Session): string | undefined {
  const { guests, isOverbooked } = booked.get(session.id) ?? {}
  if (guests === 0) return t('programme.nobodyBooked')
  return isOverbooked ? t('programme.overbooked') : undefined
}
</script>

<template>
  <section data-testid="room" class="min-w-0 overflow-hidden rounded-lg ring ring-default">
    <div class="flex items-center gap-2 bg-muted py-1 ps-3 pe-1 dark:bg-elevated/40">
      <h2 class="grow text-sm font-semibold text-highlighted">{{ room.name }}</h2>
      <UButton
        icon="i-lucide-plus"
        :aria-label="t('programme.addIn', { room: room.name })"
        color="neutral"
        variant="ghost"
        @click="$emit('add')"
      />
    </div>
    <NuxtLink
      v-if="!hasGate"
      :to="`${page}/gates?open=new&area=${room.id}`"
      class="block px-3 py-2 text-sm text-warning underline"
    >
      {{ t('programme.noGate') }}
    </NuxtLink>
    <ul>
      <li v-for="session in sessions" :key="session.id" class="border-t border-default">
        <button
          type="button"
          class="flex w-full cursor-pointer gap-3 px-3 py-2 text-start text-sm -outline-offset-2 outline-primary hover:bg-elevated/50 focus-visible:outline-2"
          @click="$emit('open', session.id)"
        >
          <span class="shrink-0 tabular-nums">
            <span class="block font-medium text-highlighted">{{ session.from }}</span>
            <span class="text-muted">{{ session.to }}</span>
          </span>
          <span class="min-w-0 grow">
            <span class="block font-medium text-highlighted">{{ session.name }}</span>
            <span class="block text-muted">{{ describeSeats(session) }}</span>
            <span v-if="warningOf(session)" class="block text-warning">{{ warningOf(session) }}</span>
            <OccupancyBar v-if="room.sessionId === session.id" :inside="room.inside" :capacity="seatsOf(session)" class="mt-1" />
          </span>
        </button>
      </li>
    </ul>
  </section>
</template>
