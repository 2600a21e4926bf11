<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 5000

const phone = usePhoneStore()
const { params, page } = useDesk()
const devices = useRemote(
  () => phone.api('GET /events/:event/devices', { params, query: { limit: LIMITS.pageItems } }),
  REFRESH_MS,
)
const behind = computed(() => devices.data?.items.filter(({ unsent }) => unsent > 0) ?? [])
</script>

<template>
  <div class="space-y-4">
    <UAlert
      v-if="behind.length > 0"
      color="warning"
      icon="i-lucide-cloud-upload"
      title="Some scans have not arrived yet"
      :description="`Still to send: ${behind.map(({ name, unsent }) => `${name} (${unsent})`).join(', ')}.`"
    />
    <div class="grid gap-4 md:grid-cols-2">
      <ExportCard
        title="Guests"
        text="A row for each guest: whether and when they checked in, whether they are inside, and every column of your list."
        list="guests"
      />
      <ExportCard
        title="Scan log"
        text="A row for each scan: its gate and device, what the door showed, overrides with their reason, undos and conflicts."
        list="scans"
      />
    </div>
    <ul class="list-disc space-y-1 ps-5 text-sm text-muted">
      <li>Times are in the event's time zone, {{ event.timezone }}.</li>
      <li>Choose Excel for any spreadsheet program. Opening a CSV file there drops leading zeros and rounds long codes.</li>
      <li>Both files hold booking codes, which are tickets. Keep them to yourself until the fair is over.</li>
      <li>
        A phone without a network may hold more scans.
        <NuxtLink :to="`${page}/devices`" class="underline">Devices</NuxtLink>
        shows when each was last heard from.
      </li>
      <li>
        <NuxtLink :to="`${page}/stands`" class="underline">Stands</NuxtLink>
        has each stand's leads.
      </li>
    </ul>
  </div>
</template>
