<script setup lang="ts">
/** What a form's rules will do, in plain words. */
defineProps<{ title: string; text: string }>()
</script>

<template>
  <div data-testid="rule-summary" class="flex gap-3 rounded-lg bg-elevated/60 p-3 text-sm">
    <UIcon name="i-lucide-door-open" class="mt-0.5 size-5 shrink-0 text-primary" />
    <p aria-live="polite">
      <b class="block font-semibold text-highlighted">{{ title }}</b>
      {{ text }}
    </p>
  </div>
</template>
