<script setup lang="ts">
import { IssuedInvite } from '#shared/api/pairing'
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
  <PageSection
    title="Personal invite"
    text="Pairs the guest's own phone. It then shows their badge and sets what they share, so send it to nobody else."
    class="card"
  >
    <InviteCard v-if="invite" :invite />
    <UButton
      v-else
      label="Make an invite"
      color="neutral"
      variant="subtle"
      size="md"
      :loading="issuing.busy"
      @click="issuing.run()"
    />
    <FailureNote :message="issuing.error" />
  </PageSection>
</template>
