<script setup lang="ts">
import type { IssuedInvite } from '#shared/api/pairing'
import { isLocalUrl } from './local'

const { invite } = defineProps<{ invite: IssuedInvite }>()
const isLocal = computed(() => isLocalUrl(invite.url))
</script>

<template>
  <div data-testid="invite" class="flex flex-col items-center gap-2 text-center">
    <QrCode :text="invite.url" label="Invite" class="size-48" />
    <p data-testid="invite-code" class="font-mono text-lg font-semibold text-highlighted">{{ invite.code }}</p>
    <CopyButton :text="invite.url" label="Copy link" size="md" />
    <p v-if="isLocal" class="text-sm text-muted">This link opens on this computer only. Phones need an HTTPS address.</p>
  </div>
</template>
