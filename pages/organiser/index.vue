<script setup lang="ts">
import { eventPage } from '~/components/desk/frame/sections'
import { describeDates } from '~/components/settings/dates'
import { useList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

definePageMeta({ layout: false })
const phone = usePhoneStore()
const events = useList('GET /events', {})
</script>

<template>
  <DeskFrame>
    <DeskPage :title="t('desk.events.title')">
      <section
        v-if="!phone.identity?.eventOnly && events.data?.some(({ demo }) => demo)"
        class="card flex flex-wrap items-center justify-between gap-3 border-primary"
      >
        <p>
          <b class="text-highlighted">{{ t('desk.events.newHere') }}</b>
          {{ t('desk.events.demoHelp') }}
        </p>
        <UButton to="/organiser/demo" :label="t('desk.events.tryDemo')" variant="subtle" trailing-icon="i-lucide-arrow-right" />
      </section>
      <div class="grid items-start gap-6 xl:grid-cols-[1fr_26rem]">
        <div class="space-y-4">
          <RemoteList
            :remote="events"
            icon="i-lucide-calendar"
            :empty="t('desk.events.empty')"
            :empty-help="t('desk.events.emptyHelp')"
          >
            <template #default="{ item }">
              <NuxtLink :to="eventPage(item.id)" class="flex min-h-11 items-center gap-3">
                <span class="grow">
                  <span class="block font-semibold text-highlighted">{{ item.name }}</span>
                  <span class="text-sm text-muted">{{ describeDates(item) || t('desk.dates.none') }}</span>
                </span>
                <UBadge v-if="item.demo" :label="t('desk.events.demo')" />
                <UIcon name="i-lucide-chevron-right" class="size-5 shrink-0 rtl:-scale-x-100" />
              </NuxtLink>
            </template>
          </RemoteList>
        </div>
        <PageSection v-if="!phone.identity?.eventOnly" :title="t('desk.events.new')" class="card"><NewEventForm /></PageSection>
      </div>
    </DeskPage>
  </DeskFrame>
</template>
