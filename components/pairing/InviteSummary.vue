<script setup lang="ts">
import { useRemote } from '~/composables/useRemote'
import { previewInvite } from '~/offline/sync'
import { usePhoneStore } from '~/stores/phone'
import { describeGrant, ROLE_LOOKS } from './grants'

const { secret } = defineProps<{ secret: string }>()
const phone = usePhoneStore()
const invite = useRemote(() => previewInvite(secret))
</script>

<template>
  <SummaryText
    icon="i-lucide-mail-open"
    :label="invite.data?.eventName ? `Invite to ${invite.data.eventName}` : 'Invite'"
    :title="invite.data && describeGrant(invite.data)"
  >
    <p>{{ invite.data ? ROLE_LOOKS[invite.data.role].does : (invite.error ?? 'Checking…') }}</p>
    <p v-if="phone.identity && invite.data" class="text-sm text-muted">
      This device then leaves its role as {{ phone.identity.role }}. Nothing unsent is lost.
    </p>
  </SummaryText>
</template>
