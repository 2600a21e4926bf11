<script setup lang="ts">
import type { Code } from '#shared/codes/classify'
import { useScanAction } from './useScanAction'
import type { TapAction } from '~/stores/scan'

const { code, action } = defineProps<{ code: Code; action: TapAction }>()
defineEmits<{ again: [] }>()

const BUTTONS: Record<TapAction['type'], string | undefined> = {
  capture_lead: 'Capture lead',
  new_lead: 'New lead',
  open_page: 'Open',
  open_tab: 'Open in browser',
  save_contact: 'Save contact',
  pair: 'Pair this phone',
  copy: 'Copy',
  explain: undefined,
}

const { task, done } = useScanAction(action)
</script>

<template>
  <section data-testid="scan-result" :data-kind="code.kind" class="card space-y-4 rounded-2xl shadow-xl">
    <ScanExplanation v-if="action.type === 'explain'" :reason="action.reason" />
    <BadgeSummary v-else-if="action.type === 'capture_lead'" :code="action.code" />
    <InviteSummary v-else-if="action.type === 'pair'" :secret="action.secret" />
    <CodeSummary v-else :code />
    <FailureNote :message="task.error" />
    <div class="grid auto-cols-fr grid-flow-col gap-2">
      <UButton data-testid="scan-again" label="Scan again" color="neutral" variant="subtle" @click="$emit('again')" />
      <UButton
        v-if="BUTTONS[action.type]"
        data-testid="scan-confirm"
        :label="done ?? BUTTONS[action.type]"
        :loading="task.busy"
        @click="task.run()"
      />
    </div>
  </section>
</template>
