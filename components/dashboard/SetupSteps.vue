<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { setupSteps } from './setup-steps'

const { dashboard, event, isFolded } = defineProps<{ dashboard: Dashboard; event: EventWithGates; isFolded?: boolean }>()
const { page } = useDesk()

const isShown = ref(!isFolded)
const steps = computed(() => setupSteps(dashboard, event, page))
const left = computed(() => steps.value.filter(({ isDone, isOptional }) => !isDone && !isOptional))
</script>

<template>
  <ChartCard
    data-testid="setup"
    :title="left.length > 0 ? t('dashboard.setup.title') : t('dashboard.setup.ready')"
    :text="left.length > 0 ? t('dashboard.setup.left', { count: left.length }) : t('dashboard.setup.noneLeft')"
  >
    <template #action>
      <UButton
        :label="isShown ? t('dashboard.setup.hide') : t('dashboard.setup.show')"
        :aria-expanded="isShown"
        color="neutral"
        variant="ghost"
        @click="void (isShown = !isShown)"
      />
    </template>
    <ol v-if="isShown" class="-mb-3 divide-y divide-default border-t border-default">
      <li v-for="(step, index) in steps" :key="step.title" class="flex flex-wrap items-center gap-x-3 gap-y-2 py-3">
        <span
          :class="step.isDone ? 'bg-success text-inverted' : 'bg-elevated'"
          class="grid size-7 shrink-0 place-items-center rounded-full text-sm font-semibold"
        >
          <UIcon v-if="step.isDone" name="i-lucide-check" class="size-4" />
          <template v-else>{{ index + 1 }}</template>
        </span>
        <div class="min-w-48 flex-1">
          <p class="font-medium text-highlighted">
            <span v-if="step.isDone" class="sr-only">{{ t('dashboard.setup.done') }}</span>
            {{ step.title }}
            <UBadge v-if="step.isOptional && !step.isDone" :label="t('dashboard.setup.optional')" class="ms-1" />
          </p>
          <p class="text-sm text-muted">{{ step.text }}</p>
        </div>
        <UButton
          :to="step.to"
          :label="step.action"
          :color="step === left[0] ? 'primary' : 'neutral'"
          :variant="step === left[0] ? 'solid' : 'outline'"
          class="max-sm:ms-10 sm:min-w-44!"
        />
      </li>
    </ol>
  </ChartCard>
</template>
