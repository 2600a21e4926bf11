<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { describeRules } from '../gates/rules'
import { counted } from '~/components/desk/words'

const { dashboard, event } = defineProps<{ dashboard: Dashboard; event: EventWithGates }>()
const { page } = useDesk()

const doors = computed(() => dashboard.devices.filter(({ role, revoked }) => role === 'door' && !revoked).length)
const hasStarted = computed(() => dashboard.checkedIn > 0)
const steps = computed(() => {
  const [gate, ...more] = event.gates
  return [
    {
      title: 'Bring in your guests',
      text:
        dashboard.guests > 0
          ? `${counted(dashboard.guests, 'guest')} on the list.`
          : "A spreadsheet, or your ticket shop's export.",
      action: 'Import a list',
      to: '/import',
      isDone: dashboard.guests > 0,
    },
    {
      title: 'Set the rules, if you need any',
      text: gate && more.length === 0 ? `${gate.name}: ${describeRules(gate)}` : `${counted(event.gates.length, 'gate')}.`,
      action: 'Set up gates',
      to: '/gates',
    },
    {
      title: 'Print badges, if you want them',
      text: 'Tickets from a shop scan as they are.',
      action: 'Choose a layout',
      to: '/print',
    },
    {
      title: 'Pair a phone for each door',
      text:
        doors.value > 0
          ? `${counted(doors.value, 'phone')} paired. Scan a badge to try it.`
          : 'It scans an invite, and then works offline too.',
      action: 'Invite a door',
      to: '/devices',
      isDone: doors.value > 0,
    },
  ]
})
// Nobody can tell whether an optional step is done, so it is never the next one.
const next = computed(() => steps.value.find(({ isDone }) => isDone === false))
</script>

<template>
  <PageSection
    v-if="!hasStarted"
    data-testid="setup"
    title="Get ready"
    text="This list goes away when the first guest is checked in."
  >
    <ol class="rows">
      <li v-for="(step, index) in steps" :key="step.to" class="flex flex-wrap items-center gap-3">
        <span
          :class="step.isDone ? 'bg-success text-inverted' : 'bg-elevated'"
          class="grid size-8 shrink-0 place-items-center rounded-full font-semibold"
        >
          <UIcon v-if="step.isDone" name="i-lucide-check" class="size-5" />
          <template v-else>{{ index + 1 }}</template>
        </span>
        <div class="min-w-48 flex-1">
          <p class="font-semibold text-highlighted">
            <span v-if="step.isDone" class="sr-only">Done:</span>
            {{ step.title }}
          </p>
          <p class="text-sm text-muted">{{ step.text }}</p>
        </div>
        <UButton
          :to="page + step.to"
          :label="step.action"
          :color="step === next ? 'primary' : 'neutral'"
          :variant="step === next ? 'solid' : 'subtle'"
          class="w-full sm:w-44"
        />
      </li>
    </ol>
  </PageSection>
</template>
