<script setup lang="ts">
import type { IssuedInvite } from '#shared/api/pairing'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const { guestId } = defineProps<{ guestId: string }>()

const phone = usePhoneStore()
const { params } = useDesk()
const invite = shallowRef<IssuedInvite>()
const issuing = useTask(async () => {
  invite.value = await phone.api('POST /events/:event/invites', { params, body: { role: 'guest', guestId } })
})
</script>

<template>
  <PageSection :title="t('guests.invite.title')" :text="t('guests.invite.help')">
    <InviteCard v-if="invite" :invite />
    <UButton
      v-else
      :label="t('desk.invite.make')"
      color="neutral"
      variant="outline"
      :loading="issuing.busy"
      @click="issuing.run()"
    />
    <FailureNote :message="issuing.error" />
  </PageSection>
</template>
