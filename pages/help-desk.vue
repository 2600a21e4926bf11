<script setup lang="ts">
import { useMediaQuery } from '@vueuse/core'
import type { RosterGuest } from '#shared/admission/model'
import type { Guest } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { normaliseRead } from '#shared/reads/normalise'
import { useHandScanners } from '~/components/hardware/useHandScanners'
import { asRosterGuest, eventParams } from '~/components/help-desk/guests'
import { useBadgePrinter } from '~/components/help-desk/useBadgePrinter'
import { useGuestSearch } from '~/components/help-desk/useGuestSearch'
import { useScanSignals } from '~/components/scanner/useScanSignals'
import { useRemote } from '~/composables/useRemote'
import { addToRoster, findBadge, findGuest } from '~/offline/roster'
import { useDoorStore } from '~/stores/door'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'
import { useSyncStore } from '~/stores/sync'

useHead({ title: () => t('helpDesk.title') })

const TICKET_TYPES_EVERY_MS = 60_000

const phone = usePhoneStore()
const scan = useScanStore()
const sync = useSyncStore()
const notice = useNoticeStore()
const printer = useBadgePrinter()
const hasKeyboard = useMediaQuery('(pointer: fine)')
const field = useTemplateRef('field')
const card = useTemplateRef('card')
const walkIn = useTemplateRef('walkIn')
const types = useRemote(() => phone.api('GET /events/:event/ticket-types', { params: eventParams() }), TICKET_TYPES_EVERY_MS)
const ticketTypes = computed(() => types.data ?? [])
useScanSignals()
// The scanner's page may have been left checking guests out.
useDoorStore().direction = 'in'
onUnmounted(scan.dismiss)

const text = ref('')
const search = useGuestSearch(text)
const guests = computed(() => search.matches?.guests ?? [])
/** The row that Enter opens. The one after the matches adds a guest. */
const active = ref(0)
const chosen = shallowRef<RosterGuest | 'new'>()
const opened = computed(() => (chosen.value === 'new' ? undefined : chosen.value))
const isAdding = computed(() => chosen.value === 'new' || (!chosen.value && search.matches?.total === 0))

async function choose(next: RosterGuest | 'new' | undefined): Promise<boolean> {
  if (card.value && !(await card.value.mayLeave())) return false
  chosen.value = next
  scan.dismiss()
  await nextTick()
  return true
}

async function open(next: RosterGuest | 'new'): Promise<void> {
  if (await choose(next)) (next === 'new' ? walkIn : card).value?.focus()
}

function onTyping(): void {
  active.value = 0
  void choose(undefined)
}

/** The next guest starts with the first key. On a phone, the keyboard would cover the verdict. */
function getReady(): void {
  text.value = ''
  active.value = 0
  if (hasKeyboard.value) field.value?.inputRef?.focus()
}

async function startOver(): Promise<void> {
  if (await choose(undefined)) getReady()
}

async function showScanned(): Promise<void> {
  const scanned = scan.result?.type === 'verdict' ? scan.result.verdict.guest : undefined
  if (card.value && !(await card.value.mayLeave())) return
  chosen.value = scanned && (await findGuest(scanned.id))
  getReady()
}
useHandScanners(showScanned)

async function submit(): Promise<void> {
  const typed = text.value.trim()
  if (await findBadge(normaliseRead(typed).text)) return scan.take({ text: typed, source: 'typed' }).then(showScanned)
  const matches = await search.settle()
  if (matches) await open(matches.guests[active.value] ?? 'new')
}

function move(step: number): void {
  active.value = Math.min(Math.max(active.value + step, 0), guests.value.length)
}

async function admit(guest: Guest, checksIn: boolean): Promise<void> {
  const added = asRosterGuest(guest)
  await addToRoster(added)
  if (checksIn) await scan.take({ text: guest.badgeCode, source: 'search' })
  else notice.show(t('helpDesk.added'))
  chosen.value = added
  getReady()
  sync.syncNow()
  if (checksIn && printer.paper) void printer.print(guest)
}
</script>

<template>
  <PageBody :title="t('helpDesk.title')" is-wide>
    <div class="grid items-start gap-4 lg:grid-cols-[2fr_3fr] lg:gap-x-6">
      <div class="min-w-0 space-y-3">
        <form role="search" @submit.prevent="submit">
          <UInput
            ref="field"
            v-model="text"
            data-testid="guest-search"
            type="search"
            :aria-label="t('helpDesk.search')"
            :placeholder="t('helpDesk.search')"
            :maxlength="LIMITS.codeLength"
            icon="i-lucide-search"
            autofocus
            autocomplete="off"
            autocorrect="off"
            spellcheck="false"
            @update:model-value="onTyping"
            @keydown.down.prevent="move(1)"
            @keydown.up.prevent="move(-1)"
          />
        </form>
        <FailureNote :message="search.error" />
        <p
          v-if="search.matches"
          role="status"
          :class="{ 'max-lg:hidden': chosen && guests.length > 0 }"
          class="text-sm text-muted"
        >
          <template v-if="guests.length > 0">{{ t('helpDesk.matches', { count: search.matches.total }) }}</template>
          <template v-else>{{ phone.stored.roster?.complete ? t('helpDesk.noMatch') : t('door.find.listIncomplete') }}</template>
        </p>
        <ul
          v-if="guests.length > 0"
          :class="{ 'max-lg:hidden': chosen }"
          class="divide-y divide-default overflow-hidden rounded-xl border border-default"
        >
          <HelpDeskMatch
            v-for="(guest, index) in guests"
            :key="guest.id"
            :guest
            :is-active="chosen ? guest.id === opened?.id : hasKeyboard && index === active"
            @open="open(guest)"
          />
          <li>
            <button
              type="button"
              :class="
                chosen === 'new' || (!chosen && active === guests.length)
                  ? 'border-primary bg-elevated/60'
                  : 'border-transparent hover:bg-muted'
              "
              class="flex min-h-12 w-full cursor-pointer items-center gap-2 border-s-4 px-3 text-start font-medium text-highlighted"
              @click="open('new')"
            >
              <UIcon name="i-lucide-user-plus" class="size-5 shrink-0 text-primary" />
              {{ t('helpDesk.addAsNew', { text: text.trim() }) }}
            </button>
          </li>
        </ul>
      </div>

      <div class="min-w-0 space-y-3" @keydown.esc="startOver">
        <UButton
          v-if="chosen && guests.length > 0"
          :label="t('helpDesk.backToMatches')"
          icon="i-lucide-list"
          color="neutral"
          variant="ghost"
          class="lg:hidden"
          @click="void choose(undefined)"
        />
        <div aria-live="assertive" class="empty:hidden"><ScanOutcome v-if="scan.result" /></div>
        <FailureNote :message="printer.error" />
        <PrintProblems :plan="printer.plan" />
        <HelpDeskGuest v-if="opened" ref="card" :key="opened.id" :found="opened" :ticket-types :printer @checked-in="getReady" />
        <WalkInForm
          v-else-if="isAdding"
          ref="walkIn"
          :text="text.trim()"
          :ticket-types
          :prints="!!printer.paper"
          :admit
          @focusin="chosen = 'new'"
          @open="open"
        />
        <div
          v-else-if="!scan.result"
          :class="{ 'max-lg:hidden': search.matches }"
          class="rounded-xl border border-dashed border-accented"
        >
          <EmptyState icon="i-lucide-concierge-bell" :title="t('helpDesk.whoIsNext')" :text="t('helpDesk.hint')">
            <p v-if="hasKeyboard" class="text-sm text-muted">{{ t('helpDesk.keys') }}</p>
          </EmptyState>
        </div>
      </div>
    </div>
    <SelectField v-model="printer.paper" :label="t('helpDesk.paper')" :options="printer.papers" class="mt-auto max-w-sm pt-4" />
  </PageBody>
</template>
