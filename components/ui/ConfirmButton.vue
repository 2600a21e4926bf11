<script setup lang="ts">
import { useTask } from '~/composables/useTask'

/** For what cannot be undone: the browser asks `question` first. */
const { question, action } = defineProps<{ label: string; question: string; action: () => Promise<unknown> }>()
const task = useTask(async () => confirm(question) && action())
</script>

<template>
  <div class="shrink-0 space-y-2">
    <UButton :label color="error" variant="outline" size="md" :loading="task.busy" @click="task.run()" />
    <FailureNote :message="task.error" />
  </div>
</template>
