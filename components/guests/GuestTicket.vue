<script setup lang="ts">
import { GUEST_STATUSES, type GuestStatus } from '#shared/admission/model'
import type { Guest, GuestChanges } from '#shared/api/guests'
import { useTask } from '~/composables/useTask'

const { guest, change } = defineProps<{ guest: Guest; change: (changes: GuestChanges, message: string) => Promise<void> }>()

const setting = useTask((status: GuestStatus) => change({ status }, t(`guests.ticket.changedTo.${status}`)))
</script>

<template>
  <PageSection :title="t('guests.ticket.title')" :text="t(`guests.ticket.help.${guest.status}`)">
    <div class="flex flex-wrap gap-2">
      <UButton
        v-for="status in GUEST_STATUSES.filter(other => other !== guest.status)"
        :key="status"
        :label="t(`guests.ticket.changeTo.${status}`)"
        color="neutral"
        variant="outline"
        @click="setting.run(status)"
      />
    </div>
    <FailureNote :message="setting.error" />
  </PageSection>
</template>
