<script setup lang="ts">
import type { Qualities } from '#shared/leads/fold'
import type { Facts } from '#shared/leads/model'
import { LIMITS } from '#shared/limits'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'

/** After saving it goes to `next`. */
const { save, next, lead = undefined } = defineProps<{ save: () => Promise<void>; next: string; lead?: Qualities }>()
const text = defineModel<string>('text', { required: true })
const facts = defineModel<Facts>('facts', { required: true })
const notice = useNoticeStore()

const saving = useTask(async () => {
  await save()
  notice.show(t('leads.saved'))
  await navigateTo(next)
})
</script>

<template>
  <form class="flex grow flex-col gap-4" @submit.prevent="saving.run()">
    <slot />
    <UFormField :label="t('leads.note')">
      <UTextarea
        v-model="text"
        data-testid="lead-note"
        :rows="3"
        autoresize
        :maxlength="LIMITS.noteLength"
        :placeholder="t('leads.notePlaceholder')"
      />
    </UFormField>
    <QualityFields v-model="facts" :lead />
    <slot name="after" />
    <div class="sticky bottom-0 mt-auto -mb-4 space-y-2 bg-default py-3">
      <FailureNote :message="saving.error" />
      <UButton
        data-testid="lead-save"
        type="submit"
        :label="next === '/scan' ? t('leads.saveAndScan') : t('common.save')"
        icon="i-lucide-check"
        :loading="saving.busy"
        block
      />
    </div>
  </form>
</template>
