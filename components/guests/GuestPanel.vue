<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { Gate } from '#shared/admission/model'
import type { EventWithGates } from '#shared/api/events'
import type { GuestChanges } from '#shared/api/guests'
import { joinFacts } from '#shared/i18n'
import { useDashboard } from '~/components/desk/useDesk'
import { useBadgeLayout } from '~/components/print/choices'
import { usePages } from '~/composables/useList'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { describeFailure } from './useGuestActions'

const { event, guestId } = defineProps<{ event: EventWithGates; guestId: string }>()
const emit = defineEmits<{ changed: []; close: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const live = useDashboard()
const layout = useBadgeLayout()
const form = useTemplateRef('form')
const params = { event: event.id, guest: guestId }
const guest = useRemote(() => phone.api('GET /events/:event/guests/:guest', { params }))
const scans = usePages('GET /events/:event/guests/:guest/scans', () => ({ params }))
const reload = () => Promise.all([guest.reload(), scans.reload()])
const { stop } = watchThrottled([() => live.data?.scans[0]?.id, () => live.isLive], reload, { throttle: 2000 })

const saveFirst = async () => (await form.value?.saveChanges()) ?? true

async function change(body: GuestChanges, message = t('guests.saved')): Promise<void> {
  guest.set(await phone.api('PATCH /events/:event/guests/:guest', { params, body }))
  notice.show(message)
  emit('changed')
}

const checkingIn = useTask(async (gate?: Gate) => {
  if (!(await saveFirst())) return
  const body = { guestIds: [guestId], gateId: gate?.id }
  const [failure] = (await phone.api('POST /events/:event/guests/check-ins', { params, body })).failures
  await reload()
  emit('changed')
  if (failure) throw new Error(t('guests.checkIn.refused', { gate: gate?.name ?? '', reason: describeFailure(failure) }))
  notice.show(t('guests.checkIn.done', { gate: gate?.name ?? '' }))
})
const gateMenu = computed(() => event.gates.map(gate => ({ label: gate.name, onSelect: () => checkingIn.run(gate) })))
const checkInLook = computed(() =>
  form.value?.hasChanges || guest.data?.inside ? ({ color: 'neutral', variant: 'outline' } as const) : {},
)

async function replaceBadge(): Promise<void> {
  guest.set(await phone.api('POST /events/:event/guests/:guest/codes', { params, body: {} }))
  notice.show(t('guests.badge.replaced'))
}

async function erase(): Promise<void> {
  await phone.api('DELETE /events/:event/guests/:guest', { params })
  stop()
  notice.show(t('guests.erase.done'))
  form.value?.release()
  emit('changed')
  emit('close')
}
</script>

<template>
  <SidePanel
    :title="guest.data ? guest.data.name || t('guests.noName') : t('guests.guest')"
    :text="joinFacts(guest.data?.company, guest.data?.ticketType)"
    @close="emit('close')"
  >
    <FailureNote :message="guest.error" />
    <template v-if="guest.data">
      <div class="space-y-3">
        <GuestMarks data-testid="guest-marks" :guest="guest.data" :timezone="event.timezone" class="empty:hidden" />
        <div class="flex flex-wrap items-start gap-2">
          <UFieldGroup size="lg">
            <UButton
              v-bind="checkInLook"
              :label="t(form?.hasChanges ? 'guests.checkIn.afterSaving' : 'guests.checkIn.action')"
              icon="i-lucide-circle-check"
              :loading="checkingIn.busy"
              @click="checkingIn.run(event.gates[0])"
            />
            <UDropdownMenu v-if="event.gates.length > 1" :items="gateMenu" :modal="false" :ui="{ content: 'max-h-80' }">
              <UButton v-bind="checkInLook" icon="i-lucide-chevron-down" :aria-label="t('guests.checkIn.chooseGate')" />
            </UDropdownMenu>
          </UFieldGroup>
          <CheckedPrintButton
            what="badges"
            :query="{ layout, guest: guestId }"
            :label="t(form?.hasChanges ? 'guests.badge.printAfterSaving' : 'print.badges.one')"
            :prepare="saveFirst"
          />
        </div>
        <FailureNote :message="checkingIn.error" />
      </div>
      <GuestForm ref="form" :guest="guest.data" :action="t('common.save')" :save="change" />
      <div class="divide-y divide-default border-t border-default *:py-5 *:last:pb-0 [&_h2]:text-base">
        <PageSection
          :title="t('guests.history.title')"
          :text="scans.data?.length === 0 ? t('guests.history.emptyHelp') : undefined"
        >
          <FailureNote :message="scans.error" />
          <ul v-if="scans.data?.length" class="space-y-2">
            <li v-for="scan in scans.data" :key="scan.id"><ScanRow data-testid="logged-scan" :scan :event hides-name /></li>
          </ul>
          <PageTurner :pages="scans" />
        </PageSection>
        <GuestBadge :guest="guest.data" :timezone="event.timezone" :replace="replaceBadge" />
        <GuestTicket :guest="guest.data" :change />
        <GuestInvite :guest-id />
        <PageSection :title="t('guests.erase.title')" :text="t('guests.erase.help')">
          <ConfirmButton
            :label="t('guests.erase.action')"
            :question="
              guest.data.name ? t('guests.erase.question', { name: guest.data.name }) : t('guests.erase.questionUnnamed')
            "
            :action="erase"
          />
        </PageSection>
      </div>
    </template>
  </SidePanel>
</template>
