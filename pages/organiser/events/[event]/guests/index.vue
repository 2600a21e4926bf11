<script setup lang="ts">
import { refDebounced, watchThrottled } from '@vueuse/core'
import type { EventWithGates } from '#shared/api/events'
import { PRESENCES } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { optionsOf, PRESENCE_NAMES, STATUS_NAMES } from '~/components/guests/looks'
import { counted, dotted, figure } from '~/components/desk/words'
import { useDashboard } from '~/components/desk/useDashboard'
import { useDesk } from '~/components/desk/useDesk'
import { usePages } from '~/composables/useList'

defineProps<{ event: EventWithGates }>()

const TYPING_PAUSE_MS = 150
const REFRESH_MS = 2000
const ANY = { id: '', name: 'Any' }
const noFilter = () => ({ q: '', status: '', ticketType: '', presence: '' })

const live = useDashboard()
const { eventId, params, page } = useDesk()
// It outlasts a visit to a guest's page, and stays out of the address because it may be a booking code.
const filter = useState(`guest-filter-${eventId}`, noFilter)
const { presence } = useRoute().query
if (presence !== undefined) {
  filter.value = { ...noFilter(), presence: PRESENCES.find(known => known === presence) ?? '' }
  // Or coming back from a guest would set the filter anew.
  onMounted(() => navigateTo(`${page}/guests`, { replace: true }))
}

const q = refDebounced(
  computed(() => filter.value.q),
  TYPING_PAUSE_MS,
)
const guests = usePages('GET /events/:event/guests', () => ({ params, query: { ...filter.value, q: q.value } }))
watchThrottled(() => dotted(`${live.data?.guests}`, live.data?.scans[0]?.id, `${live.isLive}`), guests.reload, {
  throttle: REFRESH_MS,
})

const isFiltered = computed(() => Object.values(filter.value).some(Boolean))
const types = computed(() => (live.data?.ticketTypes ?? []).map(({ name }) => ({ id: name, name })))
const summary = computed(() => {
  if (!isFiltered.value) return live.data && `${counted(live.data.guests, 'guest')}, ${figure(live.data.checkedIn)} checked in`
  if (!guests.data) return undefined
  return guests.hasNext || guests.number > 1 ? 'More than a page of matches' : counted(guests.data.length, 'match', 'matches')
})
</script>

<template>
  <div class="space-y-4">
    <div role="search" class="grid grid-cols-2 gap-3 md:grid-cols-[2fr_1fr_1fr_1fr]">
      <UFormField label="Search" class="max-md:col-span-2">
        <UInput
          v-model="filter.q"
          type="search"
          icon="i-lucide-search"
          placeholder="Name, company, email or code"
          autocomplete="off"
          :maxlength="LIMITS.codeLength"
        />
      </UFormField>
      <NativeSelect v-model="filter.presence" label="Attendance" :options="[ANY, ...optionsOf(PRESENCE_NAMES)]" />
      <NativeSelect v-model="filter.status" label="Status" :options="[ANY, ...optionsOf(STATUS_NAMES)]" />
      <NativeSelect
        v-if="types.length > 0 || filter.ticketType"
        v-model="filter.ticketType"
        label="Ticket type"
        :options="[ANY, ...types]"
        class="max-md:col-span-2"
      />
    </div>
    <div class="flex flex-wrap items-center gap-2">
      <p class="grow text-muted max-sm:basis-full">
        <span :role="isFiltered ? 'status' : undefined">{{ summary }}</span>
        <UButton v-if="isFiltered" label="Show all" variant="link" @click="void (filter = noFilter())" />
      </p>
      <UButton :to="`${page}/import`" label="Import a list" icon="i-lucide-upload" color="neutral" variant="subtle" />
      <UButton :to="`${page}/guests/new`" label="Add a guest" icon="i-lucide-user-plus" />
    </div>
    <RemoteList
      :remote="guests"
      icon="i-lucide-users"
      :empty="isFiltered ? 'Nobody matches' : 'No guests yet'"
      :next="isFiltered ? 'Try the first letters of a name, or add a walk-in.' : 'Import a list, or add guests one by one.'"
    >
      <template #default="{ item }">
        <NuxtLink
          :to="`${page}/guests/${item.id}`"
          data-testid="guest"
          class="-mx-4 -my-3 grid grid-cols-1 items-center gap-x-4 gap-y-1 px-4 py-2.5 hover:bg-elevated/50 md:grid-cols-[3fr_2fr_2fr]"
        >
          <div class="min-w-0">
            <p class="font-semibold text-highlighted">{{ item.name || 'No name' }}</p>
            <p class="truncate text-sm text-muted">{{ dotted(item.company, item.email) }}</p>
          </div>
          <div class="min-w-0 text-sm">
            <p class="truncate">{{ item.ticketType }}</p>
            <p class="truncate font-mono text-muted">{{ item.badgeCode }}</p>
          </div>
          <GuestMarks :guest="item" :timezone="event.timezone" class="min-w-0 md:justify-end" />
        </NuxtLink>
      </template>
    </RemoteList>
    <PageTurner :pages="guests" />
  </div>
</template>
