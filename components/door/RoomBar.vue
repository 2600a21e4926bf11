<script setup lang="ts">
import type { Session } from '#shared/admission/model'
import { describeSeats } from '#shared/door/wording'
import { useRoomStore } from '~/stores/room'

/** At a room's gate: the session that the door is on, which a tap changes, and the seats that are left. */
const room = useRoomStore()
const label = ({ name, from, to }: Session) => t('door.session.option', { name, from, to })
const isFull = computed(() => room.seats && room.seats.taken >= room.seats.capacity)
</script>

<template>
  <div v-if="room.hasProgramme || room.seats" class="flex min-h-12 items-center gap-3 border-b border-default px-3">
    <div class="relative flex min-w-0 grow items-center gap-2 self-stretch has-focus-visible:outline-2">
      <p v-if="room.hasProgramme" data-testid="door-session" class="min-w-0 leading-tight">
        <b class="block truncate text-highlighted">{{ room.session?.name ?? t('door.session.none') }}</b>
        <span
          v-if="room.session"
          :class="room.chosenId ? 'font-medium text-warning' : 'text-muted'"
          class="block truncate text-xs"
        >
          {{
            t(room.chosenId ? 'door.session.hoursChosen' : 'door.session.hours', { from: room.session.from, to: room.session.to })
          }}
        </span>
      </p>
      <b v-else class="truncate text-highlighted">{{ room.area?.name }}</b>
      <template v-if="room.choices.length > 0">
        <UIcon name="i-lucide-chevrons-up-down" class="size-4 shrink-0 text-muted" />
        <!-- Unseen, over the name: a tap opens the phone's own picker. -->
        <select
          v-model="room.chosenId"
          data-testid="session-choice"
          :aria-label="t('door.session.label')"
          class="absolute inset-0 size-full cursor-pointer bg-default opacity-0"
        >
          <option value="">{{ t('door.session.automatic') }}</option>
          <option v-for="session in room.choices" :key="session.id" :value="session.id">{{ label(session) }}</option>
        </select>
      </template>
    </div>
    <p
      v-if="room.seats"
      data-testid="seats-left"
      :data-count="Math.max(room.seats.capacity - room.seats.taken, 0)"
      :class="isFull ? 'bg-amber-400 text-black' : 'bg-elevated text-highlighted'"
      class="shrink-0 rounded-full px-3 py-1 text-sm font-semibold tabular-nums"
    >
      {{ describeSeats(room.seats) }}
    </p>
  </div>
</template>
