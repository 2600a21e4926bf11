<script setup lang="ts">
import type { NavigationMenuItem } from '@nuxt/ui'
import { useLocale } from '@nuxt/ui/composables/useLocale'
import type { EventWithGates } from '#shared/api/events'
import { useList } from '~/composables/useList'
import { eventPage, sectionAt, SECTIONS } from './sections'

const { event = undefined } = defineProps<{ event?: EventWithGates }>()

const MENU_LOOK = {
  link: 'py-1.5 pointer-coarse:min-h-11',
  label: 'pt-3 font-medium text-muted',
  separator: 'hidden',
  root: 'gap-0',
}

const router = useRouter()
const { dir } = useLocale()
const events = useList('GET /events', {})
const isOpen = ref(false)

const switcher = computed(() => [
  (events.data ?? []).map(({ id, name }) => ({
    label: name,
    icon: id === event?.id ? 'i-lucide-check' : 'i-lucide-calendar',
    onSelect: () => navigateTo(eventPage(id)),
  })),
  [{ label: t('desk.sidebar.allEvents'), icon: 'i-lucide-layout-grid', onSelect: () => navigateTo('/organiser') }],
])

const link = (label: string, icon: string, to: string, active: boolean): NavigationMenuItem => ({
  label,
  icon,
  to,
  active,
  // The sidebar closes by itself only when the address changes.
  onSelect: () => (isOpen.value = false),
})

const pages = computed((): NavigationMenuItem[][] => {
  const { path } = router.currentRoute.value
  if (!event) return [[link(t('desk.events.title'), 'i-lucide-layout-grid', '/organiser', path === '/organiser')]]
  const current = sectionAt(path)
  return [...new Set(SECTIONS.map(({ group }) => group))].map(group => [
    ...(group === 'fair' ? [] : [{ type: 'label' as const, label: t(`desk.sidebar.group.${group}`) }]),
    ...SECTIONS.filter(section => section.group === group).map(({ name, icon }) =>
      link(t(`desk.tab.${name}`), icon, eventPage(event.id, name), name === current?.name),
    ),
  ])
})

const deviceLinks = computed(() => [
  ...(event ? [link(t('helpDesk.title'), 'i-lucide-concierge-bell', '/help-desk', false)] : []),
  link(t('app.nav.scan'), 'i-lucide-scan-line', '/scan', false),
  link(t('app.nav.phone'), 'i-lucide-smartphone', '/phone', false),
])
</script>

<template>
  <UDashboardSidebar
    v-model:open="isOpen"
    :default-size="15"
    :menu="{ side: dir === 'rtl' ? 'right' : 'left' }"
    toggle-side="right"
    class="min-h-0 bg-muted dark:bg-elevated/30"
    :ui="{ header: 'px-2', body: 'gap-2 px-3 pt-0', footer: 'border-t border-default px-3 max-lg:hidden', content: 'max-w-72' }"
  >
    <template #header>
      <UDropdownMenu :items="switcher" :modal="false" :content="{ align: 'start' }" :ui="{ content: 'max-h-96 w-64' }">
        <UButton
          data-testid="event-switcher"
          color="neutral"
          variant="ghost"
          trailing-icon="i-lucide-chevrons-up-down"
          class="min-w-0 grow justify-start px-2"
          :ui="{ trailingIcon: 'ms-auto size-4 text-dimmed' }"
          @click="events.reload"
        >
          <DeskLogo :event />
          <span class="line-clamp-2 text-start leading-tight font-semibold text-highlighted">
            {{ event?.name ?? t('desk.sidebar.chooseEvent') }}
          </span>
        </UButton>
      </UDropdownMenu>
    </template>
    <UDashboardSearchButton v-if="event" :label="t('desk.palette.open')" class="shrink-0 justify-start max-lg:hidden" />
    <UNavigationMenu :aria-label="t('desk.event')" :items="pages" orientation="vertical" :ui="MENU_LOOK" />
    <template #footer>
      <UNavigationMenu
        :aria-label="t('app.nav.label')"
        :items="deviceLinks"
        orientation="vertical"
        :ui="MENU_LOOK"
        class="grow"
      />
    </template>
  </UDashboardSidebar>
</template>
