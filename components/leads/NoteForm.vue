<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'

const { save } = defineProps<{ save: () => Promise<void> }>()
const text = defineModel<string>({ required: true })
const notice = useNoticeStore()

const saving = useTask(async () => {
  await save()
  notice.show('Lead saved')
  await navigateTo('/scan')
})
</script>

<template>
  <form class="flex grow flex-col gap-4" @submit.prevent="saving.run()">
    <slot />
    <UFormField label="Note">
      <UTextarea
        v-model="text"
        data-testid="lead-note"
        :rows="5"
        :maxlength="LIMITS.noteLength"
        placeholder="What did you talk about?"
      />
    </UFormField>
    <FailureNote :message="saving.error" />
    <UButton
      data-testid="lead-save"
      type="submit"
      label="Save and scan the next"
      icon="i-lucide-check"
      :loading="saving.busy"
      block
      class="sticky bottom-0 mt-auto"
    />
  </form>
</template>
