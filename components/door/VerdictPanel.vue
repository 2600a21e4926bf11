<script setup lang="ts">
import { useTimeout } from '@vueuse/core'
import { directionOf } from '#shared/admission/history'
import { describeCause, describeGroup } from '#shared/door/wording'
import { joinFacts } from '#shared/i18n'
import type { Verdict } from '#shared/sync/check-in'
import { OUTCOME_LOOKS, outcomeIcon, outcomeName, PANEL_COLOURS } from '~/components/scan/outcomes'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'
import { adviceFor, placeOf } from './advice'

/** `expectsMore`: the ticket is a group's, and its next person may follow. */
const { verdict } = defineProps<{ verdict: Verdict; expectsMore: boolean }>()
defineEmits<{ again: []; next: []; undo: [verdict: Verdict]; override: [] }>()

const phone = usePhoneStore()
const door = useDoorStore()
const look = OUTCOME_LOOKS[verdict.outcome]
// A green panel left standing would seem to admit the next guest, whose badge has not been read yet.
const isPast = useTimeout(look.tone === 'success' && !verdict.guest?.attention ? 4000 : 15_000)
// The button comes back in the same place, where a double tap would let two in.
const isNextReady = useTimeout(300)
const word = computed(() => outcomeName(verdict.outcome, verdict.cause))
const reason = computed(() => describeCause(verdict, placeOf(verdict, phone.stored, door.gate)))
const advice = computed(() => adviceFor(verdict, phone.stored, door.gate))
</script>

<template>
  <section
    data-testid="scan-result"
    data-kind="booking"
    :data-outcome="verdict.outcome"
    :data-cause="verdict.cause"
    :class="PANEL_COLOURS[isPast ? 'neutral' : look.tone]"
    class="rounded-2xl p-4 shadow-xl"
  >
    <h2 :class="isPast ? 'text-lg' : 'text-4xl'" class="flex items-center gap-3 font-bold">
      <UIcon :name="outcomeIcon(verdict.outcome, verdict.cause)" :class="isPast ? 'size-6' : 'size-12'" class="shrink-0" />
      {{ isPast ? t('door.lastScan', { outcome: word }) : word }}
    </h2>
    <div :class="isPast ? 'text-sm' : 'mt-2 text-lg'">
      <template v-if="verdict.guest">
        <p :class="{ 'text-3xl': !isPast }" class="line-clamp-2 font-semibold">{{ verdict.guest.name }}</p>
        <p v-if="!isPast" class="line-clamp-1">
          {{ joinFacts(verdict.guest.ticketType, verdict.guest.company) }}
        </p>
        <div class="mt-1 flex flex-wrap items-center gap-x-3 gap-y-1">
          <p
            v-if="verdict.group"
            data-testid="scan-group"
            :class="{ 'text-2xl': !isPast }"
            class="flex items-center gap-2 font-bold"
          >
            <UIcon name="i-lucide-users" class="size-[1em] shrink-0" />
            {{ describeGroup(verdict.group, verdict.outcome) }}
          </p>
          <GuestAnswers :answers="verdict.guest.answers" />
        </div>
        <AttentionNote v-if="verdict.guest.attention" :text="verdict.guest.attention" class="mt-2" />
      </template>
      <p v-if="reason" class="mt-1 leading-snug font-bold">{{ reason }}</p>
      <p v-if="advice" class="mt-1 leading-snug font-medium">{{ advice }}</p>
    </div>
    <button
      v-if="expectsMore"
      data-testid="scan-next"
      :disabled="!isNextReady"
      :class="isPast ? 'bg-inverted text-inverted' : 'bg-white text-black'"
      class="mt-3 flex h-14 w-full cursor-pointer touch-manipulation items-center justify-center gap-2 rounded-xl text-xl font-bold"
      @click="$emit('next')"
    >
      <UIcon :name="verdict.outcome === 'exited' ? 'i-lucide-user-minus' : 'i-lucide-user-plus'" class="size-6" />
      {{ t('door.group.next') }}
    </button>
    <div
      class="mt-2 flex justify-between gap-2 *:flex *:h-11 *:cursor-pointer *:items-center *:gap-2 *:rounded-full *:bg-black/10 *:px-4 *:font-medium"
    >
      <button v-if="directionOf(verdict.outcome)" data-testid="scan-undo" @click="$emit('undo', verdict)">
        {{ t('door.undo') }}
      </button>
      <button
        v-else-if="door.direction === 'in' && !phone.identity?.forbidsOverride"
        data-testid="scan-override"
        @click="$emit('override')"
      >
        {{ t('door.admitAnyway') }}
      </button>
      <!-- With a group's badge in view, reading it afresh would let one more in. -->
      <button v-if="!expectsMore" data-testid="scan-again" class="ms-auto" @click="$emit('again')">{{ t('scan.again') }}</button>
    </div>
  </section>
</template>
