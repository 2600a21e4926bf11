<script setup lang="ts">
import { useList } from '~/composables/useList'

useHead({ title: 'Events' })
const events = useList('GET /events', {})
</script>

<template>
  <PageBody title="Events" is-wide>
    <section
      v-if="events.data?.some(({ demo }) => demo)"
      class="card flex flex-wrap items-center justify-between gap-3 border-primary"
    >
      <p>
        <b class="text-highlighted">New here?</b>
        Check in a sample guest and capture a lead, all on this device.
      </p>
      <UButton to="/organiser/demo" label="Try the demo" trailing-icon="i-lucide-arrow-right" />
    </section>
    <div class="grid items-start gap-6 lg:grid-cols-[2fr_1fr]">
      <div class="space-y-4">
        <RemoteList
          :remote="events"
          icon="i-lucide-calendar"
          empty="No events yet"
          next="Create your first event, then import its guest list."
        >
          <template #default="{ item }">
            <NuxtLink :to="`/organiser/events/${item.id}`" class="flex min-h-11 items-center gap-3">
              <span class="grow font-semibold text-highlighted">{{ item.name }}</span>
              <UBadge v-if="item.demo" label="Demo" />
              <UIcon name="i-lucide-chevron-right" class="size-5 shrink-0" />
            </NuxtLink>
          </template>
        </RemoteList>
      </div>
      <NewEventForm />
    </div>
  </PageBody>
</template>
