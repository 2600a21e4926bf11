<script setup lang="ts">
import type { Fault } from '#shared/broadcast/faults'
import { describeBroadcastFault } from '#shared/broadcast-text'

defineProps<{ faults: Fault[]; text: string }>()
</script>

<template>
  <div v-if="faults.length > 0" data-testid="broadcast-faults" class="space-y-1 rounded-xl bg-amber-300 p-4 text-black">
    <p class="font-semibold">{{ text }}</p>
    <ul class="list-disc pl-5">
      <li v-for="message in faults.map(describeBroadcastFault)" :key="message">{{ message }}</li>
    </ul>
  </div>
</template>
