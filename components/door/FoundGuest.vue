<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { inScanOrder } from '#shared/admission/decide'
import type { RosterGuest } from '#shared/admission/model'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { historyOf } from '~/offline/door'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'
import { describePassage } from './passages'

/** Checking in takes two taps, on the name and then on the button, so that a stray one does nothing. */
const { guest } = defineProps<{ guest: RosterGuest; isOpen: boolean }>()
defineEmits<{ toggle: []; check: [code: string] }>()

const phone = usePhoneStore()
const door = useDoorStore()
const last = computedAsync(async () => inScanOrder(await historyOf(guest)).at(-1))
const code = computed(() => (guest.codes.find(({ revoked }) => !revoked) ?? guest.codes[0])?.code)
</script>

<template>
  <li data-testid="found-guest">
    <button
      :aria-expanded="isOpen"
      class="flex w-full cursor-pointer items-center gap-3 px-4 py-3 text-left"
      @click="$emit('toggle')"
    >
      <span class="grow">
        <b class="block text-lg text-highlighted">{{ guest.name }}</b>
        <span class="text-sm text-muted">{{ [guest.ticketType, guest.company].filter(Boolean).join(' · ') }}</span>
      </span>
      <UBadge
        v-if="guest.status !== 'valid'"
        :color="OUTCOME_LOOKS[guest.status].tone"
        :label="OUTCOME_LOOKS[guest.status].word"
        class="shrink-0"
      />
      <UBadge v-else-if="last" :label="last.direction === 'in' ? 'Inside' : 'Left'" class="shrink-0" />
    </button>
    <div v-if="isOpen" class="space-y-3 px-4 pb-4">
      <AttentionNote v-if="guest.attention" :text="guest.attention" />
      <p>
        {{
          last ? `${last.direction === 'in' ? 'Came in' : 'Left'}: ${describePassage(last, phone.stored)}` : 'Not checked in yet.'
        }}
      </p>
      <UButton v-if="code" :label="door.direction === 'in' ? 'Check in' : 'Check out'" block @click="$emit('check', code)" />
    </div>
  </li>
</template>
