<script setup lang="ts">
import type { PrintPlan } from '#shared/api/print'
import { describeProblem } from '#shared/problem'

const STEP = 5

const { plan } = defineProps<{ plan: PrintPlan | undefined }>()
const limit = ref(STEP)
const shown = computed(() => plan?.problems.slice(0, limit.value) ?? [])
</script>

<template>
  <div
    v-if="plan?.problemCount"
    data-testid="print-problems"
    role="status"
    class="space-y-2 rounded-lg bg-warning/10 p-3 text-sm"
  >
    <p class="flex items-center gap-2 font-semibold text-warning">
      <UIcon name="i-lucide-triangle-alert" class="size-5 shrink-0" />
      {{ t('print.problems.title', { count: plan.problemCount }) }}
    </p>
    <ul class="space-y-1">
      <li v-for="{ id, name, reason, message, ...problem } in shown" :key="id + reason">
        <p class="font-semibold text-highlighted">{{ name || t('print.problems.noName') }}</p>
        <p>{{ describeProblem(problem, message) }}</p>
      </li>
    </ul>
    <UButton
      v-if="plan.problems.length > limit"
      :label="t('print.problems.showMore')"
      color="neutral"
      variant="subtle"
      size="md"
      @click="void (limit *= 10)"
    />
    <p v-else-if="plan.problemCount > shown.length">{{ t('print.problems.seeParts') }}</p>
  </div>
</template>
