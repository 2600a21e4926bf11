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
  <DeskPage :title="t('desk.tab.export')" :back="`${page}/guests`">
    <UAlert
      v-if="behind.length > 0"
      color="warning"
      icon="i-lucide-cloud-upload"
      :title="t('export.unsent.title')"
      :description="t('export.unsent.text', { devices: behind.map(({ name, unsent }) => `${name} (${unsent})`).join(', ') })"
    />
    <div class="grid gap-4 md:grid-cols-3">
      <ExportCard :title="t('export.guests.title')" :text="t('export.guests.text')" list="guests" />
      <ExportCard :title="t('export.scans.title')" :text="t('export.scans.text')" list="scans" />
      <ExportCard :title="t('export.attendance.title')" :text="t('export.attendance.text')" list="attendance" />
    </div>
    <ul class="list-disc space-y-1 ps-5 text-sm text-muted">
      <li>{{ t('export.hints.timezone', { timezone: event.timezone }) }}</li>
      <li>{{ t('export.hints.excel') }}</li>
      <li>{{ t('export.hints.secret') }}</li>
      <i18n-t keypath="export.hints.devices" tag="li" scope="global">
        <template #link>
          <NuxtLink :to="`${page}/devices`" class="underline">{{ t('export.hints.devicesLink') }}</NuxtLink>
        </template>
      </i18n-t>
      <i18n-t keypath="export.hints.stands" tag="li" scope="global">
        <template #link>
          <NuxtLink :to="`${page}/stands`" class="underline">{{ t('export.hints.standsLink') }}</NuxtLink>
        </template>
      </i18n-t>
    </ul>
  </DeskPage>
</template>
