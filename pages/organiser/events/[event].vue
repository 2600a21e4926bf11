<script setup lang="ts">
import { counted } from '~/components/desk/words'
import { provideDashboard } from '~/components/desk/useDashboard'
import { useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const TABS = {
  '': 'Overview',
  '/guests': 'Guests',
  '/import': 'Import',
  '/gates': 'Gates',
  '/stands': 'Stands',
  '/broadcasts': 'Broadcasts',
  '/print': 'Print',
  '/devices': 'Devices',
  '/export': 'Export',
  '/integrations': 'Integrations',
  '/settings': 'Settings',
}

const phone = usePhoneStore()
const { eventId, params, page } = useDesk()
const event = useRemote(() => phone.api('GET /events/:event', { params }))
const live = provideDashboard(params)
const standsAtLimit = computed(() => live.data?.standsAtLimit.length ?? 0)
const router = useRouter()
// A guest's page belongs to the tab Guests, and the list of conflicts to Overview.
const currentTab = computed(() => Object.keys(TABS).findLast(path => router.currentRoute.value.path.startsWith(page + path)))
useHead({ title: () => event.data?.name })

async function scanHere(): Promise<void> {
  await phone.chooseEvent(eventId)
  await navigateTo('/scan')
}
</script>

<template>
  <PageBody :title="event.data?.name ?? 'Event'" back="/organiser" is-wide>
    <template #actions>
      <UButton v-if="event.data" label="Check in" icon="i-lucide-scan-line" variant="subtle" @click="scanHere" />
    </template>
    <nav aria-label="Event" class="flex shrink-0 flex-wrap border-b border-default">
      <NuxtLink
        v-for="(label, path) in TABS"
        :key="path"
        :to="page + path"
        :aria-current="path === currentTab ? 'page' : undefined"
        class="-mb-px flex min-h-11 items-center border-b-2 border-transparent px-1 font-medium max-sm:min-w-11 max-sm:grow max-sm:justify-center max-sm:text-[13px] sm:px-3 aria-[current]:border-primary aria-[current]:text-primary"
      >
        {{ label }}
      </NuxtLink>
    </nav>
    <FailureNote :message="event.error" />
    <AppBanner v-if="standsAtLimit > 0 && currentTab" action="Review" class="shrink-0 rounded-lg" @act="navigateTo(page)">
      Guests' details are held back from {{ counted(standsAtLimit, 'stand') }}.
    </AppBanner>
    <NuxtPage v-if="event.data" :event="event.data" @changed="event.reload" />
  </PageBody>
</template>
