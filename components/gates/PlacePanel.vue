<script setup lang="ts">
/** The side panel with the form of a gate, an area or a session. `removal` is missing where it is new or must stay. */
defineProps<{
  title: string
  action: string
  saving: { busy: boolean; error?: string; run: () => Promise<void> }
  removal?: { question: string; run: () => Promise<unknown> }
}>()
defineEmits<{ close: [] }>()
const formId = useId()
</script>

<template>
  <SidePanel :title @close="$emit('close')">
    <form :id="formId" class="space-y-5" @submit.prevent="saving.run()"><slot /></form>
    <template #footer="{ close }">
      <div class="w-full space-y-3">
        <slot name="summary" />
        <FailureNote :message="saving.error" />
        <div class="flex flex-wrap gap-2">
          <UButton type="submit" :form="formId" :label="action" :loading="saving.busy" />
          <UButton :label="t('common.cancel')" color="neutral" variant="ghost" @click="close" />
          <ConfirmButton
            v-if="removal"
            :label="t('common.remove')"
            :question="removal.question"
            :action="removal.run"
            class="ms-auto"
          />
        </div>
      </div>
    </template>
  </SidePanel>
</template>
