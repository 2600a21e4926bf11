<script setup lang="ts">
import { expectsMore } from '#shared/door/groups'
import { describeCause, describeGroup } from '#shared/door/wording'
import type { Verdict } from '#shared/sync/check-in'
import { OUTCOME_LOOKS, outcomeIcon, outcomeName, PANEL_COLOURS } from '~/components/scan/outcomes'
import { usePhoneStore } from '~/stores/phone'
import { useRoomStore } from '~/stores/room'
import { placeOf } from './advice'

/**
 * A verdict in words for the guest. Why a ticket is void, the attention note and the answers are for staff alone.
 * A group gets no button for its next person, since a stranger behind them could tap it.
 */
const { verdict = undefined, isFault } = defineProps<{ verdict?: Verdict; isFault: boolean }>()

const phone = usePhoneStore()
const room = useRoomStore()
const reason = computed(() => verdict && describeCause(verdict, placeOf(verdict, phone.stored, room.gate)))

const panel = computed(() => {
  const { outcome, cause, guest } = verdict ?? {}
  const seeStaff = t('kiosk.seeStaff')
  if (outcome === 'admitted')
    return { ...OUTCOME_LOOKS.admitted, word: t('kiosk.welcome'), name: guest?.name, text: guest?.attention && seeStaff }
  if (outcome === 'exited') return { ...OUTCOME_LOOKS.exited, word: t('kiosk.goodbye'), name: guest?.name, text: '' }
  if (outcome === 'already_in' || outcome === 'wrong_gate' || outcome === 'outside_hours')
    return {
      ...OUTCOME_LOOKS[outcome],
      icon: outcomeIcon(outcome, cause),
      word: outcomeName(outcome, cause),
      name: '',
      text: seeStaff,
    }
  return {
    ...OUTCOME_LOOKS.unknown_code,
    word: outcome || isFault ? t('kiosk.notCheckedIn') : t('kiosk.notBadge'),
    name: '',
    text: seeStaff,
  }
})
</script>

<template>
  <section
    data-testid="scan-result"
    :data-outcome="verdict?.outcome"
    :data-cause="verdict?.cause"
    :class="PANEL_COLOURS[panel.tone]"
    class="space-y-2 rounded-2xl p-6 text-center"
  >
    <UIcon :name="panel.icon" class="mx-auto block size-16" />
    <h2 class="text-4xl font-bold">{{ panel.word }}</h2>
    <p v-if="panel.name" class="text-3xl font-semibold">{{ panel.name }}</p>
    <p v-if="verdict?.group" data-testid="scan-group" class="text-3xl font-bold">
      {{ describeGroup(verdict.group, verdict.outcome) }}
    </p>
    <p v-if="verdict && expectsMore(verdict)" class="text-2xl">{{ t('kiosk.nextPerson') }}</p>
    <p v-if="reason" class="text-2xl font-semibold">{{ reason }}</p>
    <p v-if="panel.text" class="text-2xl">{{ panel.text }}</p>
  </section>
</template>
