<script setup lang="ts">
import type { RosterGuest } from '#shared/admission/model'
import { useDoorStore } from '~/stores/door'
import { useStanding } from './useStanding'

/** Checking in takes two taps, on the name and then on the button, so that a stray one does nothing. */
const { guest } = defineProps<{ guest: RosterGuest; isOpen: boolean }>()
defineEmits<{ toggle: []; check: [code: string] }>()

const door = useDoorStore()
const standing = useStanding(() => guest)
</script>

<template>
  <li data-testid="found-guest">
    <button
      :aria-expanded="isOpen"
      class="flex w-full cursor-pointer items-center gap-3 px-4 py-3 text-start"
      @click="$emit('toggle')"
    >
      <span class="grow">
        <b class="block text-lg text-highlighted">{{ guest.name }}</b>
        <span class="text-sm text-muted">{{ standing.facts }}</span>
      </span>
      <UBadge v-if="standing.mark" v-bind="standing.mark" class="shrink-0" />
    </button>
    <div v-if="isOpen" class="space-y-3 px-4 pb-4">
      <AttentionNote v-if="guest.attention" :text="guest.attention" />
      <GuestAnswers :answers="guest.answers" />
      <p v-if="standing.reason" class="font-semibold text-warning">{{ standing.reason }}</p>
      <p>{{ standing.lastPassage }}</p>
      <UButton
        v-if="standing.code"
        :label="door.direction === 'in' ? t('door.find.checkIn') : t('door.find.checkOut')"
        block
        @click="$emit('check', standing.code)"
      />
    </div>
  </li>
</template>
