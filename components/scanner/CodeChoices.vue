<script setup lang="ts">
import type { Sighting } from '~/scanner/read'

defineProps<{ choices: Sighting[] }>()
defineEmits<{ choose: [choice: Sighting]; cancel: [] }>()
</script>

<template>
  <section class="card space-y-2 rounded-2xl">
    <h2 class="text-lg font-semibold text-highlighted">{{ t('scanner.whichCode', { count: choices.length }) }}</h2>
    <div class="max-h-60 space-y-2 overflow-y-auto">
      <UButton
        v-for="choice in choices"
        :key="choice.text"
        :label="choice.text"
        variant="subtle"
        block
        class="font-mono"
        @click="$emit('choose', choice)"
      />
    </div>
    <UButton :label="t('common.cancel')" color="neutral" variant="ghost" block @click="$emit('cancel')" />
  </section>
</template>
