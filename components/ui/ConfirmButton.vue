<script setup lang="ts">
import { useConfirm } from './useConfirm'

/** A quiet button for what cannot be undone. A dialog asks `question`, which names what will go, and then runs `action`. */
const { label, question, action } = defineProps<{ label: string; question: string; action: () => Promise<unknown> }>()
const confirm = useConfirm()

async function ask(): Promise<void> {
  await confirm({ title: label, text: question, action: label, run: action })
}
</script>

<template>
  <UButton :label color="neutral" variant="outline" class="shrink-0" @click="ask" />
</template>
