<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { EventWithGates } from '#shared/api/events'
import type { GuestChanges } from '#shared/api/guests'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { useBadgeLayout } from '~/components/print/choices'
import { usePages } from '~/composables/useList'
import { useRemote } from '~/composables/useRemote'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const live = useDashboard()
const layout = useBadgeLayout()
const { eventId, page } = useDesk()
const params = { event: eventId, guest: String(useRoute().params.guest) }
const guest = useRemote(() => phone.api('GET /events/:event/guests/:guest', { params }))
const scans = usePages('GET /events/:event/guests/:guest/scans', () => ({ params }))
const { stop } = watchThrottled(
  [() => live.data?.scans[0]?.id, () => live.isLive],
  () => Promise.all([guest.reload(), scans.reload()]),
  { throttle: 2000 },
)

async function change(body: GuestChanges, message = t('guests.saved')): Promise<void> {
  guest.data = await phone.api('PATCH /events/:event/guests/:guest', { params, body })
  notice.show(message)
}

async function replaceBadge(): Promise<void> {
  guest.data = await phone.api('POST /events/:event/guests/:guest/codes', { params, body: {} })
  notice.show(t('guests.badge.replaced'))
}

async function erase(): Promise<void> {
  await phone.api('DELETE /events/:event/guests/:guest', { params })
  stop()
  notice.show(t('guests.erase.done'))
  await navigateTo(`${page}/guests`, { replace: true })
}
</script>

<template>
  <div class="space-y-6">
    <div class="flex flex-wrap items-center gap-x-3">
      <UButton
        :to="`${page}/guests`"
        :label="t('guests.all')"
        icon="i-lucide-chevron-left"
        variant="link"
        class="basis-full justify-start px-0"
      />
      <template v-if="guest.data">
        <h2 class="text-xl font-bold text-highlighted">{{ guest.data.name || t('guests.noName') }}</h2>
        <GuestMarks data-testid="guest-marks" :guest="guest.data" :timezone="event.timezone" />
      </template>
    </div>
    <FailureNote :message="guest.error" />
    <div v-if="guest.data" class="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <div class="min-w-0 space-y-6">
        <GuestForm :guest="guest.data" :action="t('common.save')" :save="change" />
        <PageSection :title="t('guests.history.title')">
          <RemoteList
            :remote="scans"
            icon="i-lucide-scan-line"
            :empty="t('guests.history.empty')"
            :empty-help="t('guests.history.emptyHelp')"
          >
            <template #default="{ item }">
              <ScanRow data-testid="logged-scan" :scan="item" :event hides-name />
            </template>
          </RemoteList>
          <PageTurner :pages="scans" />
        </PageSection>
      </div>
      <div class="min-w-0 space-y-4">
        <GuestBadge :guest="guest.data" :timezone="event.timezone" :replace="replaceBadge">
          <CheckedPrintButton what="badges" :query="{ layout, guest: guest.data.id }" :label="t('print.badges.one')" />
        </GuestBadge>
        <GuestTicket :guest="guest.data" :change />
        <GuestInvite :guest-id="guest.data.id" />
        <PageSection :title="t('guests.erase.title')" :text="t('guests.erase.help')" class="card">
          <ConfirmButton
            :label="t('guests.erase.action')"
            :question="
              guest.data.name ? t('guests.erase.question', { name: guest.data.name }) : t('guests.erase.questionUnnamed')
            "
            :action="erase"
          />
        </PageSection>
      </div>
    </div>
  </div>
</template>
