<script setup lang="ts">
import { provideDashboard, useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const TABS = [
  'overview',
  'guests',
  'import',
  'gates',
  'stands',
  'broadcasts',
  'print',
  'devices',
  'export',
  'integrations',
  'settings',
] as const
const pathOf = (tab: string) => (tab === 'overview' ? page : `${page}/${tab}`)

const phone = usePhoneStore()
const { eventId, params, page } = useDesk()
const event = useRemote(() => phone.api('GET /events/:event', { params }))
const live = provideDashboard(params)
const standsAtLimit = computed(() => live.data?.standsAtLimit.length ?? 0)
const router = useRouter()
// A guest's page belongs to the tab Guests, and the list of conflicts to Overview.
const currentTab = computed(() => TABS.findLast(tab => router.currentRoute.value.path.startsWith(pathOf(tab))))
useHead({ title: () => event.data?.name })

async function scanHere(): Promise<void> {
  await phone.chooseEvent(eventId)
  await navigateTo('/scan')
}
</script>

<template>
  <PageBody :title="event.data?.name ?? t('desk.event')" back="/organiser" is-wide>
    <template #actions>
      <UButton v-if="event.data" :label="t('desk.checkIn')" icon="i-lucide-scan-line" variant="subtle" @click="scanHere" />
    </template>
    <nav :aria-label="t('desk.event')" class="flex shrink-0 flex-wrap border-b border-default">
      <NuxtLink
        v-for="tab in TABS"
        :key="tab"
        :to="pathOf(tab)"
        :aria-current="tab === currentTab ? 'page' : undefined"
        class="-mb-px flex min-h-11 items-center border-b-2 border-transparent px-1 font-medium max-sm:min-w-11 max-sm:grow max-sm:justify-center max-sm:text-[13px] sm:px-3 aria-[current]:border-primary aria-[current]:text-primary"
      >
        {{ t(`desk.tab.${tab}`) }}
      </NuxtLink>
    </nav>
    <FailureNote :message="event.error" />
    <AppBanner
      v-if="standsAtLimit > 0 && currentTab && currentTab !== 'overview'"
      :action="t('dashboard.heldBack.review')"
      class="shrink-0 rounded-lg"
      @act="navigateTo(page)"
    >
      {{ t('dashboard.heldBack.banner', { count: standsAtLimit }) }}
    </AppBanner>
    <NuxtPage v-if="event.data" :event="event.data" @changed="event.reload" />
  </PageBody>
</template>
