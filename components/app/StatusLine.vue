<script setup lang="ts">
import { keepsDoor } from '#shared/roles'
import { hasOfflineData } from '#shared/sync/store'
import { useBrandStore } from '~/stores/brand'
import { useDoorStore } from '~/stores/door'
import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

const phone = usePhoneStore()
const brand = useBrandStore()
const sync = useSyncStore()
const install = useInstallStore()
const door = useDoorStore()

const atDoor = computed(() => keepsDoor(phone.identity?.role))
const hasData = computed(() => hasOfflineData({ ...phone.stored, identity: phone.identity }))
const place = computed(() =>
  atDoor.value ? door.gate?.name : phone.fair?.stands.find(({ id }) => id === phone.identity?.exhibitorId)?.name,
)
const remaining = computed(() => phone.stored.roster?.remaining ?? 0)
</script>

<template>
  <GuestStatusLine v-if="brand.isForGuest" :is-ready="install.isStored && !!hasData" />
  <div v-else class="flex h-9 items-center gap-3 border-b border-default px-3 text-xs text-muted">
    <!-- The event's name is cut short first: the place is what tells one phone from another. -->
    <p class="flex min-w-0 grow gap-1">
      <b class="truncate text-highlighted">{{ phone.fair?.name ?? 'Foyer' }}</b>
      <span v-if="place" data-testid="place" class="max-w-[85%] shrink-0 truncate">· {{ place }}</span>
    </p>
    <p v-if="install.isStored && hasData" data-testid="offline-ready" class="flex shrink-0 items-center gap-1">
      <UIcon :name="sync.isOnline ? 'i-lucide-check' : 'i-lucide-wifi-off'" class="size-4" />
      {{ sync.isOnline ? t('app.status.ready') : t('app.status.offline') }}
    </p>
    <p v-else-if="remaining && atDoor" data-testid="roster-progress" class="flex shrink-0 items-center gap-1 text-warning">
      <UIcon v-if="!sync.isOnline" name="i-lucide-wifi-off" class="size-4" />
      {{ t(sync.isOnline ? 'app.status.loadingGuests' : 'app.status.guestsMissing', { count: remaining }) }}
    </p>
    <p v-else class="shrink-0 text-warning">
      {{ remaining && sync.isOnline ? t('app.status.loadingBadges') : t('app.status.notReady') }}
    </p>
    <NuxtLink
      v-if="phone.isLoaded"
      to="/phone"
      data-testid="outbox"
      :data-count="phone.counts.unsent"
      :class="{ 'font-semibold text-warning': phone.counts.unsent > 0 }"
      class="flex h-full shrink-0 items-center"
    >
      {{ phone.counts.unsent > 0 ? t('app.status.unsent', { count: phone.counts.unsent }) : t('app.status.allSent') }}
    </NuxtLink>
  </div>
</template>
