<script setup lang="ts">
import type { Code } from '#shared/codes/classify'
import { useBadge } from '~/components/leads/useLeads'
import type { TapAction } from '~/stores/scan'
import { useScanAction } from './useScanAction'

const { code, action } = defineProps<{ code: Code; action: TapAction }>()
defineEmits<{ again: [] }>()

const { task, doneLabel } = useScanAction(action)
const badge = action.type === 'capture_lead' ? useBadge(action.code) : undefined
</script>

<template>
  <section data-testid="scan-result" :data-kind="code.kind" class="card space-y-4 rounded-2xl shadow-xl">
    <SummaryText
      v-if="action.type === 'explain'"
      icon="i-lucide-info"
      :label="t('scan.nothingToOpen')"
      :title="t(`scan.explain.${action.reason}.title`)"
    >
      <p>{{ t(`scan.explain.${action.reason}.text`) }}</p>
    </SummaryText>
    <PersonSummary v-else-if="badge" :person="badge.data" :is-offline="Boolean(badge.error)" />
    <InviteSummary v-else-if="action.type === 'pair'" :secret="action.secret" />
    <CodeSummary v-else :code />
    <FailureNote :message="task.error" />
    <div class="grid auto-cols-fr grid-flow-col gap-2">
      <UButton data-testid="scan-again" :label="t('scan.again')" color="neutral" variant="subtle" @click="$emit('again')" />
      <UButton
        v-if="action.type !== 'explain'"
        data-testid="scan-confirm"
        :label="doneLabel ?? t(`scan.action.${action.type}`)"
        :loading="task.busy"
        @click="task.run()"
      />
    </div>
  </section>
</template>
