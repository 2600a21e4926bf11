<script setup lang="ts">
import type { InvitePreview } from '#shared/api/pairing'
import { useRemote } from '~/composables/useRemote'
import { previewInvite } from '~/offline/sync'
import { usePhoneStore } from '~/stores/phone'
import { describeGrant } from './usePairing'

const { secret } = defineProps<{ secret: string }>()
const emit = defineEmits<{ loaded: [invite: InvitePreview | undefined] }>()
const phone = usePhoneStore()
const invite = useRemote(() => previewInvite(secret))
watch(
  () => invite.data,
  loaded => emit('loaded', loaded),
)
</script>

<template>
  <SummaryText
    icon="i-lucide-mail-open"
    :label="invite.data?.eventName ? t('pairing.inviteTo', { event: invite.data.eventName }) : t('pairing.invite')"
    :title="invite.data?.hasTicket ? t('me.title') : invite.data && describeGrant(invite.data)"
  >
    <p v-if="invite.data?.hasTicket">{{ t('pairing.ticketHelp') }}</p>
    <p v-else>{{ invite.data ? t(`pairing.roleHelp.${invite.data.role}`) : (invite.error ?? t('pairing.checking')) }}</p>
    <p v-if="phone.identity && invite.data" class="text-sm text-muted">
      {{ t(`pairing.leavesRole.${phone.identity.role}`) }}
    </p>
  </SummaryText>
</template>
