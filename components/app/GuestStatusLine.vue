<script setup lang="ts">
import { useBrandStore } from '~/stores/brand'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

/** The fair's name and logo. A guest is told of the network only when it matters to them. */
defineProps<{ isReady: boolean }>()
const brand = useBrandStore()
const phone = usePhoneStore()
const sync = useSyncStore()
</script>

<template>
  <div class="flex h-13 items-center gap-3 border-t-4 border-b border-t-primary border-b-default px-4 text-xs text-muted">
    <FairLogo v-if="brand.fair.logoId" :id="brand.fair.logoId" class="max-h-8 max-w-28" />
    <p class="min-w-0 grow truncate text-base font-semibold text-highlighted">{{ brand.fair.name ?? 'Foyer' }}</p>
    <p v-if="!sync.isOnline" class="flex shrink-0 items-center gap-1">
      <UIcon name="i-lucide-wifi-off" class="size-4" />
      {{ t('app.guest.noNetwork') }}
    </p>
    <p v-if="isReady" data-testid="offline-ready" class="sr-only">{{ t('app.guest.needsNoNetwork') }}</p>
    <NuxtLink
      v-if="phone.counts.unsent > 0"
      to="/phone"
      data-testid="outbox"
      :data-count="phone.counts.unsent"
      class="flex h-full shrink-0 items-center font-semibold text-warning"
    >
      {{ t('app.guest.toSend', { count: phone.counts.unsent }) }}
    </NuxtLink>
    <p v-else-if="phone.isLoaded" data-testid="outbox" data-count="0" class="sr-only">{{ t('app.status.allSent') }}</p>
  </div>
</template>
