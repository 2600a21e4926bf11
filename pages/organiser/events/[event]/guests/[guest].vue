<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { EventWithGates } from '#shared/api/events'
import { Guest, type GuestChanges } from '#shared/api/guests'
import { useDashboard } from '~/components/desk/useDashboard'
import { useDesk } from '~/components/desk/useDesk'
import { usePages } from '~/composables/useList'
import { useRemote } from '~/composables/useRemote'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const live = useDashboard()
const { eventId, page } = useDesk()
const params = { event: eventId, guest: String(useRoute().params.guest) }
const guest = useRemote(() => phone.api('GET /events/:event/guests/:guest', { params }))
const scans = usePages('GET /events/:event/guests/:guest/scans', () => ({ params }))
const { stop } = watchThrottled(
  [() => live.data?.scans[0]?.id, () => live.isLive],
  () => Promise.all([guest.reload(), scans.reload()]),
  { throttle: 2000 },
)

async function change(body: GuestChanges, words = 'Guest saved'): Promise<void> {
  guest.data = await phone.api('PATCH /events/:event/guests/:guest', { params, body })
  notice.show(words)
}

async function replaceBadge(): Promise<void> {
  guest.data = await phone.api('POST /events/:event/guests/:guest/codes', { params, body: {} })
  notice.show('Badge replaced')
}

async function erase(): Promise<void> {
  await phone.api('DELETE /events/:event/guests/:guest', { params })
  stop()
  notice.show('Guest erased')
  await navigateTo(`${page}/guests`, { replace: true })
}
</script>

<template>
  <div class="space-y-6">
    <div class="flex flex-wrap items-center gap-x-3">
      <UButton
        :to="`${page}/guests`"
        label="All guests"
        icon="i-lucide-chevron-left"
        variant="link"
        class="basis-full justify-start px-0"
      />
      <template v-if="guest.data">
        <h2 class="text-xl font-bold text-highlighted">{{ guest.data.name || 'No name' }}</h2>
        <GuestMarks data-testid="guest-marks" :guest="guest.data" :timezone="event.timezone" />
      </template>
    </div>
    <FailureNote :message="guest.error" />
    <div v-if="guest.data" class="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <div class="min-w-0 space-y-6">
        <GuestForm :guest="guest.data" action="Save" :save="change" />
        <PageSection title="History">
          <RemoteList
            :remote="scans"
            icon="i-lucide-scan-line"
            empty="Not scanned yet"
            next="Scans at doors and stands appear here."
          >
            <template #default="{ item }">
              <ScanRow data-testid="logged-scan" :scan="item" :event is-nameless />
            </template>
          </RemoteList>
          <PageTurner :pages="scans" />
        </PageSection>
      </div>
      <div class="min-w-0 space-y-4">
        <GuestBadge :guest="guest.data" :timezone="event.timezone" :replace="replaceBadge">
          <PrintBadgeButton :guest-id="guest.data.id" />
        </GuestBadge>
        <GuestTicket :guest="guest.data" :change />
        <GuestInvite :guest-id="guest.data.id" />
        <PageSection
          title="Erase"
          text="Removes their details and codes, and what stands noted about them. Their scans stay, without a name."
          class="card"
        >
          <ConfirmButton
            label="Erase guest"
            :question="`Erase ${guest.data.name || 'this guest'} for good? Their badge stops working. This cannot be undone.`"
            :action="erase"
          />
        </PageSection>
      </div>
    </div>
  </div>
</template>
