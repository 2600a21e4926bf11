<script setup lang="ts">
import { watchDebounced } from '@vueuse/core'
import type { RosterGuest } from '#shared/admission/model'
import type { Guest } from '#shared/api/guests'
import { TYPING_PAUSE_MS } from '~/components/desk/table/rows'
import { useTask } from '~/composables/useTask'
import { newId } from '~/offline/database'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'
import { changedDetails, type Details } from './details'
import { eventParams, findDoubles } from './guests'

/** `text` is what was searched for in vain, and becomes the name or the email. */
const { text, ticketTypes, admit } = defineProps<{
  text: string
  ticketTypes: string[]
  prints: boolean
  admit: (guest: Guest, checksIn: boolean) => Promise<void>
}>()
defineEmits<{ open: [guest: RosterGuest] }>()

const phone = usePhoneStore()
const sync = useSyncStore()
const form = useTemplateRef('form')
// The same at every try, so that one after a lost reply adds no second guest.
const id = newId()
const sharesByDefault = phone.fair?.sharesByDefault ?? false
const draft = ref<Details>({
  name: '',
  company: '',
  email: '',
  ticketType: ticketTypes[0] ?? '',
  shares: sharesByDefault,
  status: 'valid',
  attention: '',
})

/** Nobody presses Shift to search, and the name goes on a badge. */
const capitalised = (name: string) =>
  name === name.toLowerCase() ? name.replace(/(?<=^|[\s-])\p{Ll}/gu, letter => letter.toLocaleUpperCase()) : name

watch(
  () => text,
  (typed, earlier = '') => {
    if (earlier.includes('@')) draft.value.email = ''
    Object.assign(draft.value, typed.includes('@') ? { email: typed, name: '' } : { name: capitalised(typed) })
  },
  { immediate: true },
)

const doubles = shallowRef<RosterGuest[]>([])
const person = computed(() => [draft.value.name.trim(), draft.value.email.trim()] as const)

async function lookForDoubles(): Promise<void> {
  const asked = person.value
  // A hint that cannot be given must not keep anyone from being added.
  const found = await findDoubles(...asked).catch(() => [])
  if (asked === person.value) doubles.value = found.filter(guest => guest.id !== id)
}
watchDebounced(person, lookForDoubles, { debounce: TYPING_PAUSE_MS, immediate: true })

const adding = useTask(async (checksIn: boolean) => {
  if (!form.value?.reportValidity()) return
  // A double that comes to light only now stops this tap. The next one adds the guest.
  const seen = doubles.value
  await lookForDoubles()
  if (doubles.value.some(guest => !seen.some(other => other.id === guest.id))) return

  const params = eventParams()
  const { shares, ...details } = draft.value
  const body = { id, ...details, ...(shares !== sharesByDefault && { shares }) }
  const stored = await phone.api('POST /events/:event/guests', { params, body })
  // An earlier try may have got through, before something was corrected here.
  const changes = changedDetails(stored, draft.value)
  const isCurrent = Object.keys(changes).length === 0
  const guest = isCurrent
    ? stored
    : await phone.api('PATCH /events/:event/guests/:guest', { params: { ...params, guest: id }, body: changes })
  await admit(guest, checksIn)
})

defineExpose({
  focus: () => form.value?.querySelector<HTMLElement>(draft.value.name ? '[name=company]' : '[name=name]')?.focus(),
})
</script>

<template>
  <form ref="form" data-testid="walk-in" class="card space-y-4" autocomplete="off" @submit.prevent="adding.run(true)">
    <h2 class="text-xl font-semibold text-highlighted">{{ t('helpDesk.newGuest') }}</h2>
    <HelpDeskFields v-model="draft" :ticket-types />
    <div role="status" class="empty:hidden">
      <div v-if="doubles.length > 0" data-testid="doubles" class="overflow-hidden rounded-lg ring ring-warning/60">
        <p class="flex items-center gap-2 bg-warning/10 px-4 py-2 font-semibold text-highlighted">
          <UIcon name="i-lucide-users" class="size-5 shrink-0 text-warning" />
          {{ t('helpDesk.doubles', { count: doubles.length }) }}
        </p>
        <ul class="divide-y divide-default">
          <HelpDeskMatch v-for="guest in doubles" :key="guest.id" :guest @open="$emit('open', guest)" />
        </ul>
      </div>
    </div>
    <p v-if="!sync.isOnline" class="text-sm font-medium text-warning">{{ t('helpDesk.addingNeedsNetwork') }}</p>
    <FailureNote :message="adding.error" />
    <div class="flex flex-wrap gap-2 *:justify-center max-sm:*:grow">
      <UButton
        type="submit"
        :label="prints ? t('helpDesk.addCheckInPrint') : t('helpDesk.addCheckIn')"
        icon="i-lucide-user-check"
        :loading="adding.busy"
      />
      <UButton
        :label="t('helpDesk.addOnly')"
        color="neutral"
        variant="outline"
        :disabled="adding.busy"
        @click="adding.run(false)"
      />
    </div>
  </form>
</template>
