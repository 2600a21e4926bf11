<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { describeGate } from '~/components/gates/rules'

const { dashboard, event } = defineProps<{ dashboard: Dashboard; event: EventWithGates }>()
const { page } = useDesk()

const doors = computed(() => dashboard.devices.filter(({ role, revoked }) => role === 'door' && !revoked).length)
const hasStarted = computed(() => dashboard.checkedIn > 0)
const steps = computed(() => {
  const [gate, ...more] = event.gates
  return [
    {
      title: t('dashboard.setup.guests'),
      text: dashboard.guests > 0 ? t('dashboard.setup.guestsDone', { count: dashboard.guests }) : t('dashboard.setup.guestsHelp'),
      action: t('guests.import'),
      to: '/import',
      isDone: dashboard.guests > 0,
    },
    {
      title: t('dashboard.setup.gates'),
      text:
        gate && more.length === 0
          ? t('dashboard.setup.gateRules', { gate: gate.name, rules: describeGate(gate, event) })
          : t('dashboard.setup.gateCount', { count: event.gates.length }),
      action: t('dashboard.setup.gatesAction'),
      to: '/gates',
    },
    {
      title: t('dashboard.setup.print'),
      text: t('dashboard.setup.printHelp'),
      action: t('dashboard.setup.printAction'),
      to: '/print',
    },
    {
      title: t('dashboard.setup.doors'),
      text: doors.value > 0 ? t('dashboard.setup.doorsDone', { count: doors.value }) : t('dashboard.setup.doorsHelp'),
      action: t('dashboard.setup.doorsAction'),
      to: '/devices',
      isDone: doors.value > 0,
    },
  ]
})
// Nobody can tell whether an optional step is done, so it is never the next one.
const next = computed(() => steps.value.find(({ isDone }) => isDone === false))
</script>

<template>
  <PageSection v-if="!hasStarted" data-testid="setup" :title="t('dashboard.setup.title')" :text="t('dashboard.setup.help')">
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
            <span v-if="step.isDone" class="sr-only">{{ t('dashboard.setup.done') }}</span>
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
