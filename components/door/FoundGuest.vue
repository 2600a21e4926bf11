<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import type { RosterGuest } from '#shared/admission/model'
import { inScanOrder } from '#shared/admission/presence'
import { joinFacts } from '#shared/i18n'
import { describePassage, OUTCOME_LOOKS, outcomeName } from '~/components/scan/outcomes'
import { historyOf } from '~/offline/door'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'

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
        <span class="text-sm text-muted">{{ joinFacts(guest.ticketType, guest.company) }}</span>
      </span>
      <UBadge
        v-if="guest.status !== 'valid'"
        :color="OUTCOME_LOOKS[guest.status].tone"
        :label="outcomeName(guest.status)"
        class="shrink-0"
      />
      <UBadge v-else-if="last" :label="last.direction === 'in' ? t('door.find.inside') : t('door.find.left')" class="shrink-0" />
    </button>
    <div v-if="isOpen" class="space-y-3 px-4 pb-4">
      <AttentionNote v-if="guest.attention" :text="guest.attention" />
      <p v-if="last">{{ t(`door.lastPassage.${last.direction}`, { passage: describePassage(last, phone.stored) }) }}</p>
      <p v-else>{{ t('door.find.notCheckedIn') }}</p>
      <UButton
        v-if="code"
        :label="door.direction === 'in' ? t('door.find.checkIn') : t('door.find.checkOut')"
        block
        @click="$emit('check', code)"
      />
    </div>
  </li>
</template>
