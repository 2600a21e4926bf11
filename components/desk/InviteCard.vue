<script setup lang="ts">
import type { IssuedInvite } from '#shared/api/pairing'
import { isLocalUrl } from './useDesk'

defineProps<{ invite: IssuedInvite }>()
</script>

<template>
  <div data-testid="invite" class="flex flex-col items-center gap-2 text-center">
    <QrCode :text="invite.url" :label="t('pairing.invite')" class="size-48" />
    <p data-testid="invite-code" class="font-mono text-lg font-semibold text-highlighted">{{ invite.code }}</p>
    <CopyButton :text="invite.url" :label="t('desk.copyLink')" size="md" />
    <p v-if="isLocalUrl(invite.url)" class="text-sm text-muted">{{ t('desk.invite.localOnly') }}</p>
  </div>
</template>
