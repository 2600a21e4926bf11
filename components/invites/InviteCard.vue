<script setup lang="ts">
import type { IssuedInvite } from '#shared/api/pairing'
import { describeDayOf } from '#shared/time'
import { isLocalUrl } from '~/components/desk/useDesk'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ invite: IssuedInvite }>()
const phone = usePhoneStore()
</script>

<template>
  <div data-testid="invite" class="flex flex-col items-center gap-2 text-center">
    <QrCode :text="invite.url" :label="t('pairing.invite')" class="size-48" />
    <p data-testid="invite-code" dir="ltr" class="font-mono text-lg font-semibold text-highlighted">{{ invite.code }}</p>
    <p v-if="invite.expiresAt && phone.fair" class="text-sm text-muted">
      {{ t('invites.worksUntil', { day: describeDayOf(invite.expiresAt, phone.fair.timezone) }) }}
    </p>
    <div class="flex flex-wrap justify-center gap-2">
      <CopyButton :text="invite.url" :label="t('invites.copyLink')" size="md" />
      <slot />
    </div>
    <p v-if="isLocalUrl(invite.url)" class="text-sm text-muted">{{ t('invites.localOnly') }}</p>
  </div>
</template>
