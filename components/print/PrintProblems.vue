<script setup lang="ts">
import type { PrintPlan } from '#shared/api/print'
import { counted } from './choices'

const STEP = 5

const { plan } = defineProps<{ plan: PrintPlan | undefined }>()
const room = ref(STEP)
const shown = computed(() => plan?.problems.slice(0, room.value) ?? [])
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
      {{ counted(plan.problemCount, 'problem') }} to check before you print
    </p>
    <ul class="space-y-1">
      <li v-for="{ id, name, reason, message } in shown" :key="id + reason">
        <p class="font-semibold text-highlighted">{{ name || 'No name' }}</p>
        <p>{{ message }}</p>
      </li>
    </ul>
    <UButton
      v-if="plan.problems.length > room"
      label="Show more"
      color="neutral"
      variant="subtle"
      size="md"
      @click="void (room *= 10)"
    />
    <p v-else-if="plan.problemCount > shown.length">Choose a part to see the others.</p>
  </div>
</template>
