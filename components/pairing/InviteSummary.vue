<script setup lang="ts">
import { useRemote } from '~/composables/useRemote'
import { previewInvite } from '~/offline/sync'
import { usePhoneStore } from '~/stores/phone'
import { describeGrant } from './usePairing'

const { secret } = defineProps<{ secret: string }>()
const phone = usePhoneStore()
const invite = useRemote(() => previewInvite(secret))
</script>

<template>
  <SummaryText
    icon="i-lucide-mail-open"
    :label="invite.data?.eventName ? t('pairing.inviteTo', { event: invite.data.eventName }) : t('pairing.invite')"
    :title="invite.data && describeGrant(invite.data)"
  >
    <p>{{ invite.data ? t(`pairing.roleHelp.${invite.data.role}`) : (invite.error ?? t('pairing.checking')) }}</p>
    <p v-if="phone.identity && invite.data" class="text-sm text-muted">
      {{ t(`pairing.leavesRole.${phone.identity.role}`) }}
    </p>
  </SummaryText>
</template>
