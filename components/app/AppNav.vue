<script setup lang="ts">
import { keepsDoor } from '#shared/roles'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const route = useRoute()

const links = computed(() => {
  const { role, exhibitorId } = phone.identity ?? {}
  return [
    role === 'organiser' && { to: '/organiser', label: t('app.nav.desk'), icon: 'i-lucide-layout-dashboard' },
    role === 'help_desk' && { to: '/help-desk', label: t('helpDesk.title'), icon: 'i-lucide-concierge-bell' },
    role
      ? { to: '/scan', label: t('app.nav.scan'), icon: 'i-lucide-scan-line' }
      : { to: '/pair', label: t('app.nav.pair'), icon: 'i-lucide-link' },
    keepsDoor(role) && role !== 'help_desk' && { to: '/door/guests', label: t('app.nav.find'), icon: 'i-lucide-user-search' },
    keepsDoor(role) && { to: '/door/recent', label: t('app.nav.recent'), icon: 'i-lucide-history' },
    exhibitorId && { to: `/exhibitor/${exhibitorId}/leads`, label: t('app.nav.leads'), icon: 'i-lucide-contact' },
    exhibitorId && { to: `/exhibitor/${exhibitorId}/stand`, label: t('app.nav.stand'), icon: 'i-lucide-store' },
    role === 'guest' && { to: '/me', label: t('app.nav.me'), icon: 'i-lucide-ticket' },
    (role === 'guest' || (role === 'exhibitor' && phone.fair?.broadcasts?.length)) && {
      to: '/listen',
      label: t('app.nav.listen'),
      icon: 'i-lucide-headphones',
    },
    { to: '/phone', label: t('app.nav.phone'), icon: 'i-lucide-smartphone' },
  ].filter(link => !!link)
})
</script>

<template>
  <nav
    :aria-label="t('app.nav.label')"
    class="flex shrink-0 border-t border-default pb-[env(safe-area-inset-bottom)] lg:w-28 lg:flex-col lg:border-t-0 lg:border-r lg:pt-3"
  >
    <NuxtLink
      v-for="{ to, label, icon } in links"
      :key="to"
      :to
      :class="route.path.startsWith(to) ? 'text-primary' : 'text-muted'"
      class="flex h-14 flex-1 flex-col items-center justify-center gap-0.5 text-xs font-medium lg:h-18 lg:flex-none lg:text-sm"
    >
      <UIcon :name="icon" class="size-6" />
      {{ label }}
    </NuxtLink>
  </nav>
</template>
