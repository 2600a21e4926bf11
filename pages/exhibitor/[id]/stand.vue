<script setup lang="ts">
import type { IssuedInvite } from '#shared/api/pairing'
import { standPath } from '#shared/api/stands'
import { useOwnStand } from '~/components/leads/useLeads'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('stand.title') })

const phone = usePhoneStore()
const { id, params, page, profile } = useOwnStand()
const invite = shallowRef<IssuedInvite>()
const inviting = useTask(
  async () => (invite.value = await phone.api('POST /events/:event/exhibitors/:exhibitor/invites', { params })),
)
</script>

<template>
  <PageBody :title="profile?.name ?? t('stand.title')">
    <BrightCode
      v-if="profile"
      :text="phone.fair?.publicUrl + standPath(id)"
      :title="profile.name"
      :line="t('stand.codeCaption')"
      :label="t('stand.showCode')"
    />
    <UButton
      :to="`${page}/profile`"
      :label="t('stand.editProfile')"
      icon="i-lucide-pencil"
      color="neutral"
      variant="subtle"
      block
    />
    <UButton
      :label="t('stand.invite')"
      icon="i-lucide-user-plus"
      color="neutral"
      variant="subtle"
      block
      :loading="inviting.busy"
      @click="inviting.run()"
    />
    <FailureNote :message="inviting.error" />
    <PageSection v-if="invite" :title="t('stand.inviteTitle')" :text="t('stand.inviteText')" class="card">
      <InviteCard :invite />
    </PageSection>
    <LeadCharts />
  </PageBody>
</template>
