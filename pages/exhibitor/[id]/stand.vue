<script setup lang="ts">
import { IssuedInvite } from '#shared/api/pairing'
import { standPath } from '#shared/api/stands'
import { useOwnStand } from '~/components/stand/useOwnStand'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: 'Stand' })

const phone = usePhoneStore()
const { id, params, page, profile } = useOwnStand()
const invite = shallowRef<IssuedInvite>()
const inviting = useTask(
  async () => (invite.value = await phone.api('POST /events/:event/exhibitors/:exhibitor/invites', { params })),
)
</script>

<template>
  <PageBody :title="profile?.name ?? 'Stand'">
    <BrightCode
      v-if="profile"
      :text="phone.fair?.publicUrl + standPath(id)"
      :title="profile.name"
      line="Scan to stay in touch"
      label="Show our QR code"
    />
    <UButton
      :to="`${page}/profile`"
      label="Profile, tags and questions"
      icon="i-lucide-pencil"
      color="neutral"
      variant="subtle"
      block
    />
    <UButton
      label="Invite a colleague"
      icon="i-lucide-user-plus"
      color="neutral"
      variant="subtle"
      block
      :loading="inviting.busy"
      @click="inviting.run()"
    />
    <FailureNote :message="inviting.error" />
    <PageSection v-if="invite" title="For one colleague" text="Whoever uses it sees all the stand's leads." class="card">
      <InviteCard :invite />
    </PageSection>
    <LeadCharts />
  </PageBody>
</template>
