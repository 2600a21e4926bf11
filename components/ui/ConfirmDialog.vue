<script setup lang="ts">
import { useTask } from '~/composables/useTask'

export interface Question {
  /** Names what will go: "Erase 12 guests?" */
  title: string
  /** What follows from it. Line breaks are kept. */
  text?: string
  /** The button's label, a verb. */
  action: string
  cancel?: string
  /** For an action that destroys nothing: its button is not red. */
  isSafe?: boolean
  /** Shown under the text, such as a field that the action needs. */
  content?: () => VNode
  /** Runs while the dialog is open. A failure is shown there, and can be tried again. */
  run?: () => Promise<unknown>
}

/** Opened by `useConfirm`. */
const { question } = defineProps<{ question: Question }>()
const emit = defineEmits<{ close: [isConfirmed: boolean] }>()

const confirming = useTask(async () => {
  await question.run?.()
  emit('close', true)
})
</script>

<template>
  <UModal
    :title="question.title"
    :description="question.text"
    :close="false"
    :dismissible="!confirming.busy"
    :ui="{
      overlay: 'bg-black/40 dark:bg-black/60',
      content: 'max-w-md divide-y-0',
      header: 'overflow-y-auto pt-6',
      title: 'text-lg',
      description: 'mt-2 whitespace-pre-line',
      body: 'py-1 sm:py-1',
      footer: 'flex-wrap justify-end gap-2',
    }"
  >
    <template v-if="question.content" #body><component :is="question.content" /></template>
    <template #footer>
      <FailureNote :message="confirming.error" />
      <UButton
        data-testid="confirm-cancel"
        :label="question.cancel ?? t('common.cancel')"
        color="neutral"
        variant="outline"
        size="lg"
        :disabled="confirming.busy"
        @click="emit('close', false)"
      />
      <UButton
        data-testid="confirm-action"
        :label="question.action"
        :color="question.isSafe ? 'primary' : 'error'"
        size="lg"
        :loading="confirming.busy"
        @click="confirming.run()"
      />
    </template>
  </UModal>
</template>
