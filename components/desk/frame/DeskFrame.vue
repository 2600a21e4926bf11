<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { useNoticeStore } from '~/stores/notice'

/** The desk's layout. An event's pages are in it already. Any other desk page sets `layout: false` and wraps itself in this. */
defineProps<{ event?: EventWithGates }>()

// With a mouse, controls are smaller than a thumb needs.
const COMPACT = {
  button: { size: 'lg', ui: { base: 'pointer-fine:min-h-9 pointer-fine:min-w-9' } },
  input: { size: 'lg', ui: { base: 'pointer-fine:min-h-9' } },
  textarea: { size: 'lg' },
  formField: { size: 'lg' },
  select: { size: 'lg', ui: { base: 'pointer-coarse:min-h-11', item: 'items-center pointer-coarse:min-h-11' } },
  selectMenu: { size: 'lg', ui: { base: 'pointer-coarse:min-h-11', item: 'items-center pointer-coarse:min-h-11' } },
  dropdownMenu: { ui: { item: 'items-center pointer-coarse:min-h-11' } },
} as const

const notice = useNoticeStore()
const router = useRouter()
const scroller = useTemplateRef('scroller')
watch(
  () => router.currentRoute.value.path,
  () => scroller.value?.scrollTo(0, 0),
)
</script>

<template>
  <UTheme :props="COMPACT">
    <UDashboardGroup
      unit="rem"
      :persistent="false"
      class="pt-[env(safe-area-inset-top)] pr-[env(safe-area-inset-right)] pl-[env(safe-area-inset-left)]"
    >
      <DeskSidebar :event />
      <UDashboardPanel class="min-h-0">
        <header>
          <UDashboardNavbar :as="{ title: 'p' }" :title="event?.name ?? t('app.nav.desk')" class="h-13 px-2 sm:px-4 lg:hidden">
            <template v-if="event" #right>
              <UDashboardSearchButton collapsed :label="t('desk.palette.open')" />
            </template>
          </UDashboardNavbar>
          <AppWarnings />
        </header>
        <main class="relative min-h-0 grow">
          <div ref="scroller" class="absolute inset-0 overflow-y-auto p-4 sm:p-6 lg:px-8">
            <div class="mx-auto flex max-w-7xl flex-col gap-4"><slot /></div>
          </div>
        </main>
        <footer>
          <StatusLine class="border-t border-b-0" />
          <AppNav class="lg:hidden" />
        </footer>
      </UDashboardPanel>
      <DeskPalette v-if="event" :event-id="event.id" />
    </UDashboardGroup>
    <Teleport to="body">
      <div role="status" aria-live="polite" class="pointer-events-none fixed inset-x-0 top-4 z-50 flex justify-center px-4">
        <p
          v-if="notice.text"
          class="flex items-center gap-2 rounded-lg bg-inverted px-4 py-2 text-sm font-medium text-inverted shadow-lg"
        >
          <UIcon name="i-lucide-check" class="size-4 shrink-0" />
          {{ notice.text }}
        </p>
      </div>
    </Teleport>
  </UTheme>
</template>
