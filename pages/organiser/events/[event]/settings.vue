<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const extraFields = useRemote(() => phone.api('GET /events/:event/extra-fields', { params }))
</script>

<template>
  <DeskPage :title="t('desk.tab.settings')">
    <FailureNote :message="extraFields.error" />
    <GeneralSettings :event @changed="emit('changed')" />
    <BrandSettings :event @changed="emit('changed')" />
    <DaySettings :event @changed="emit('changed')" />
    <DoorSettings :event :fields="extraFields.data" @changed="emit('changed')" />
    <SharingSettings :event :fields="extraFields.data" @changed="emit('changed')" />
    <PrivacySettings :event @changed="emit('changed')" />
    <CodeSettings :event @changed="emit('changed')" />
    <template v-if="!phone.identity?.eventOnly">
      <CopySettings :event />
      <DeletionSettings :event @changed="emit('changed')" />
    </template>
  </DeskPage>
</template>
