<script setup lang="ts">
import { refDebounced, watchThrottled } from '@vueuse/core'
import { GUEST_STATUSES, type GuestStatus } from '#shared/admission/model'
import type { EventWithGates } from '#shared/api/events'
import { PRESENCES, type Presence } from '#shared/api/guests'
import { joinFacts } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { usePages } from '~/composables/useList'

defineProps<{ event: EventWithGates }>()

const TYPING_PAUSE_MS = 150
const REFRESH_MS = 2000

const noFilter = () => ({ q: '', status: '' as GuestStatus | '', ticketType: '', presence: '' as Presence | '' })

const live = useDashboard()
const { eventId, params, page } = useDesk()
// The filter outlasts a visit to a guest's page. It stays out of the address, because a search may be a booking code.
const filter = useState(`guest-filter-${eventId}`, noFilter)
const { presence } = useRoute().query
if (presence !== undefined) {
  filter.value = { ...noFilter(), presence: PRESENCES.find(known => known === presence) ?? '' }
  // Drop the query, or coming back from a guest's page would reset the filter.
  onMounted(() => navigateTo(`${page}/guests`, { replace: true }))
}

const q = refDebounced(
  computed(() => filter.value.q),
  TYPING_PAUSE_MS,
)
const guests = usePages('GET /events/:event/guests', () => ({ params, query: { ...filter.value, q: q.value } }))
watchThrottled([() => live.data?.guests, () => live.data?.scans[0]?.id, () => live.isLive], guests.reload, {
  throttle: REFRESH_MS,
})

const isFiltered = computed(() => Object.values(filter.value).some(Boolean))
const withAny = (options: { id: string; name: string }[]) => [{ id: '', name: t('guests.list.any') }, ...options]
const presences = computed(() => PRESENCES.map(id => ({ id, name: t(`guests.presence.${id}`) })))
const statuses = computed(() => GUEST_STATUSES.map(id => ({ id, name: t(`guests.status.${id}`) })))
const types = computed(() => (live.data?.ticketTypes ?? []).map(({ name }) => ({ id: name, name })))
const summary = computed(() => {
  if (!isFiltered.value) return live.data && t('guests.list.summary', { count: live.data.guests, checkedIn: live.data.checkedIn })
  if (!guests.data) return undefined
  return guests.hasNext || guests.number > 1
    ? t('guests.list.manyMatches')
    : t('guests.list.matches', { count: guests.data.length })
})
</script>

<template>
  <div class="space-y-4">
    <div role="search" class="grid grid-cols-2 gap-3 md:grid-cols-[2fr_1fr_1fr_1fr]">
      <UFormField :label="t('guests.list.search')" class="max-md:col-span-2">
        <UInput
          v-model="filter.q"
          type="search"
          icon="i-lucide-search"
          :placeholder="t('guests.list.searchHint')"
          autocomplete="off"
          :maxlength="LIMITS.codeLength"
        />
      </UFormField>
      <NativeSelect v-model="filter.presence" :label="t('guests.list.presence')" :options="withAny(presences)" />
      <NativeSelect v-model="filter.status" :label="t('guests.list.status')" :options="withAny(statuses)" />
      <NativeSelect
        v-if="types.length > 0 || filter.ticketType"
        v-model="filter.ticketType"
        :label="t('guests.form.ticketType')"
        :options="withAny(types)"
        class="max-md:col-span-2"
      />
    </div>
    <div class="flex flex-wrap items-center gap-2">
      <p class="grow text-muted max-sm:basis-full">
        <span :role="isFiltered ? 'status' : undefined">{{ summary }}</span>
        <UButton v-if="isFiltered" :label="t('guests.list.showAll')" variant="link" @click="void (filter = noFilter())" />
      </p>
      <UButton :to="`${page}/import`" :label="t('guests.import')" icon="i-lucide-upload" color="neutral" variant="subtle" />
      <UButton :to="`${page}/guests/new`" :label="t('guests.new.title')" icon="i-lucide-user-plus" />
    </div>
    <RemoteList
      :remote="guests"
      icon="i-lucide-users"
      :empty="isFiltered ? t('guests.list.noMatch') : t('guests.list.empty')"
      :empty-help="isFiltered ? t('guests.list.noMatchHelp') : t('guests.list.emptyHelp')"
    >
      <template #default="{ item }">
        <NuxtLink
          :to="`${page}/guests/${item.id}`"
          data-testid="guest"
          class="-mx-4 -my-3 grid grid-cols-1 items-center gap-x-4 gap-y-1 px-4 py-2.5 hover:bg-elevated/50 md:grid-cols-[3fr_2fr_2fr]"
        >
          <div class="min-w-0">
            <p class="font-semibold text-highlighted">{{ item.name || t('guests.noName') }}</p>
            <p class="truncate text-sm text-muted">{{ joinFacts(item.company, item.email) }}</p>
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
