<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { GUEST_STATUSES, type RosterGuest } from '#shared/admission/model'
import type { Guest } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useStanding } from '~/components/door/useStanding'
import { useConfirm } from '~/components/ui/useConfirm'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { addToRoster, findGuest } from '~/offline/roster'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'
import { useSyncStore } from '~/stores/sync'
import { changedDetails, detailsOf, type Details } from './details'
import { asRosterGuest, eventParams } from './guests'
import type { BadgePrinter } from './useBadgePrinter'

/** One guest at the desk. All but checking in needs the server. */
const { found, printer } = defineProps<{ found: RosterGuest; ticketTypes: string[]; printer: BadgePrinter }>()
const emit = defineEmits<{ checkedIn: [] }>()

const phone = usePhoneStore()
const scan = useScanStore()
const sync = useSyncStore()
const notice = useNoticeStore()
const confirm = useConfirm()
const root = useTemplateRef('root')
const params = { ...eventParams(), guest: found.id }

const guest = computedAsync(async () => (void phone.stored.roster, (await findGuest(found.id)) ?? found), found)
const standing = useStanding(() => guest.value)
const full = useRemote(() => phone.api('GET /events/:event/guests/:guest', { params }))
watch(() => sync.isOnline, full.reload)
const isAdmitted = computed(() => scan.result?.type === 'verdict' && scan.result.verdict.outcome === 'admitted')

const checkingIn = useTask(async () => {
  await addToRoster(guest.value)
  await scan.take({ text: standing.code ?? '', source: 'search' })
  emit('checkedIn')
})

/** The roster learns of it at once, so that a check-in on a slow network goes by the change. */
async function take(changed: Guest, message: string): Promise<void> {
  full.data = changed
  await addToRoster(asRosterGuest(changed), { replaces: true })
  guest.value = (await findGuest(found.id)) ?? guest.value
  scan.dismiss()
  sync.syncNow()
  notice.show(message)
}

const draft = ref<Details>()
let saved: Details
const changes = computed(() => (draft.value ? changedDetails(saved, draft.value) : {}))
const { mayLeave } = useUnsavedGuard(() => Object.keys(changes.value).length > 0)
const statuses = computed(() => GUEST_STATUSES.map(id => ({ id, name: t(`guests.status.${id}`) })))

async function edit(from: Guest): Promise<void> {
  saved = detailsOf(from)
  draft.value = detailsOf(from)
  await nextTick()
  root.value?.querySelector('input')?.focus()
}

const saving = useTask(async () => {
  await take(await phone.api('PATCH /events/:event/guests/:guest', { params, body: changes.value }), t('guests.saved'))
  draft.value = undefined
})

async function replaceBadge(): Promise<void> {
  const isReplaced = await confirm({
    title: t('helpDesk.replaceTitle', { name: guest.value.name || t('guests.noName') }),
    text: t('helpDesk.replaceText'),
    action: printer.paper ? t('helpDesk.replaceAndPrint') : t('helpDesk.replace'),
    run: async () =>
      take(await phone.api('POST /events/:event/guests/:guest/codes', { params, body: {} }), t('helpDesk.replaced')),
  })
  if (isReplaced && printer.paper) await printer.print(guest.value)
}

defineExpose({ mayLeave, focus: () => root.value?.querySelector<HTMLElement>('[data-testid=check-in]')?.focus() })
</script>

<template>
  <section ref="root" data-testid="desk-guest" class="card space-y-4">
    <div class="flex items-start gap-3">
      <div class="min-w-0 grow">
        <h2 class="text-xl font-semibold text-highlighted">{{ guest.name || t('guests.noName') }}</h2>
        <p class="text-muted">{{ standing.facts }}</p>
        <p v-if="full.data?.email" class="text-muted">{{ full.data.email }}</p>
      </div>
      <UBadge v-if="standing.mark" v-bind="standing.mark" class="shrink-0" />
    </div>

    <form v-if="draft" class="space-y-4" autocomplete="off" @submit.prevent="saving.run()">
      <HelpDeskFields v-model="draft" :ticket-types>
        <SelectField v-model="draft.status" :label="t('helpDesk.status')" :options="statuses" />
        <UFormField :label="t('guests.form.attention')">
          <UInput v-model="draft.attention" :maxlength="LIMITS.nameLength" />
        </UFormField>
      </HelpDeskFields>
      <FailureNote :message="saving.error" />
      <div class="flex gap-2">
        <UButton type="submit" :label="t('common.save')" :loading="saving.busy" />
        <UButton :label="t('common.cancel')" color="neutral" variant="ghost" @click="void (draft = undefined)" />
      </div>
    </form>

    <template v-else>
      <AttentionNote v-if="guest.attention" :text="guest.attention" />
      <GuestAnswers :answers="guest.answers" />
      <p v-if="standing.reason" class="font-semibold text-warning">{{ standing.reason }}</p>
      <p>{{ standing.lastPassage }}</p>
      <div class="flex flex-wrap gap-2 *:justify-center max-sm:*:grow">
        <UButton
          v-if="standing.code && !isAdmitted"
          data-testid="check-in"
          :label="t('door.find.checkIn')"
          icon="i-lucide-user-check"
          class="max-sm:w-full"
          :loading="checkingIn.busy"
          @click="checkingIn.run()"
        />
        <template v-if="full.data && sync.isOnline">
          <UButton
            v-if="printer.paper && guest.status !== 'cancelled'"
            :label="t('helpDesk.print')"
            icon="i-lucide-printer"
            color="neutral"
            variant="outline"
            :loading="printer.busy"
            @click="printer.print(guest)"
          />
          <UButton :label="t('common.edit')" icon="i-lucide-pencil" color="neutral" variant="outline" @click="edit(full.data)" />
          <UButton
            :label="t('helpDesk.replace')"
            icon="i-lucide-refresh-cw"
            color="neutral"
            variant="outline"
            @click="replaceBadge"
          />
        </template>
      </div>
      <FailureNote :message="checkingIn.error" />
      <p v-if="!sync.isOnline" class="text-sm text-muted">{{ t('helpDesk.changesNeedNetwork') }}</p>
      <template v-else-if="full.error">
        <FailureNote :message="full.error" />
        <UButton :label="t('common.tryAgain')" color="neutral" variant="outline" @click="full.reload" />
      </template>
      <div v-else-if="full.data?.badgeCode" class="flex items-center gap-4 border-t border-default pt-4">
        <QrCode :text="full.data.badgeCode" :label="t('helpDesk.qrCode')" class="size-24 shrink-0" />
        <div class="min-w-0">
          <p data-testid="badge-code" class="font-mono font-semibold text-highlighted">{{ full.data.badgeCode }}</p>
          <p class="text-sm text-muted">{{ t('helpDesk.qrCodeHelp') }}</p>
        </div>
      </div>
    </template>
  </section>
</template>
