<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const event = reactive({ name: '', timezone: Intl.DateTimeFormat().resolvedOptions().timeZone })

const creating = useTask(async () => {
  const { id } = await phone.api('POST /events', { body: event })
  await phone.chooseEvent(id)
  await navigateTo(`/organiser/events/${id}`)
})
</script>

<template>
  <PageSection title="New event" class="card">
    <form class="space-y-4" @submit.prevent="creating.run()">
      <UFormField label="Event name"><UInput v-model="event.name" required :maxlength="LIMITS.nameLength" /></UFormField>
      <TimezoneSelect v-model="event.timezone" />
      <FailureNote :message="creating.error" />
      <UButton type="submit" label="Create event" :loading="creating.busy" block />
    </form>
  </PageSection>
</template>
