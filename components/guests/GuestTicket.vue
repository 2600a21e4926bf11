<script setup lang="ts">
import type { GuestStatus } from '#shared/admission/model'
import type { Guest, GuestChanges } from '#shared/api/guests'
import { useTask } from '~/composables/useTask'

const { guest, change } = defineProps<{ guest: Guest; change: (changes: GuestChanges, words: string) => Promise<void> }>()

const STATUSES = {
  valid: { means: 'Valid: doors admit this guest.', action: 'Reinstate', done: 'Ticket reinstated' },
  on_hold: { means: 'On hold: doors refuse this guest for now.', action: 'Put on hold', done: 'Ticket put on hold' },
  cancelled: { means: 'Cancelled: doors refuse this guest.', action: 'Cancel ticket', done: 'Ticket cancelled' },
}
const setting = useTask((status: GuestStatus) => change({ status }, STATUSES[status].done))
</script>

<template>
  <PageSection title="Ticket" :text="STATUSES[guest.status].means" class="card">
    <div class="flex flex-wrap gap-2">
      <template v-for="({ action }, status) in STATUSES" :key="status">
        <UButton
          v-if="status !== guest.status"
          :label="action"
          color="neutral"
          variant="subtle"
          size="md"
          @click="setting.run(status)"
        />
      </template>
    </div>
    <FailureNote :message="setting.error" />
  </PageSection>
</template>
