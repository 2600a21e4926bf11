<script setup lang="ts">
const { counts } = defineProps<{ counts: [label: string, count: number][] }>()
const most = computed(() => Math.max(...counts.map(([, count]) => count)))
</script>

<template>
  <dl class="space-y-1 text-sm">
    <div v-for="[label, count] in counts" :key="label" class="flex items-center gap-3">
      <dt class="w-28 shrink-0 truncate">{{ label }}</dt>
      <dd class="flex grow items-center gap-2 font-medium text-highlighted tabular-nums">
        <span class="h-4 rounded-r bg-primary" :style="{ width: `${(80 * count) / most}%` }" />
        {{ count }}
      </dd>
    </div>
  </dl>
</template>
