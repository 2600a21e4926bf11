<script setup lang="ts">
import { onKeyStroke, refDebounced } from '@vueuse/core'
import { joinFacts } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { matchesSearch, TYPING_PAUSE_MS } from '~/components/desk/table/rows'
import { fetchList } from '~/composables/useList'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'
import { eventPage, SECTIONS } from './sections'

/** Ctrl+K or ⌘K: finds any guest, stand or page. */
const { eventId } = defineProps<{ eventId: string }>()

const MATCHES_SHOWN = 6

const phone = usePhoneStore()
const params = { event: eventId }
const isOpen = ref(false)
const typed = ref('')
const q = computed(() => typed.value.trim().slice(0, LIMITS.codeLength))
const asked = refDebounced(q, TYPING_PAUSE_MS)

const stands = useRemote(async () => (isOpen.value ? fetchList('GET /events/:event/exhibitors', { params }) : []))
const guests = useRemote(async () => {
  const query = { q: asked.value, limit: MATCHES_SHOWN }
  return { q: query.q, items: query.q ? (await phone.api('GET /events/:event/guests', { params, query })).items : [] }
})
watch(isOpen, stands.reload)
watch(asked, guests.reload)
// Matches of an earlier text are hidden, so that Enter never opens the wrong guest.
const foundGuests = computed(() => (guests.data?.q === q.value ? guests.data.items : undefined))

const item = (label: string, icon: string, page: string, suffix?: string) => ({
  label,
  icon,
  suffix,
  onSelect: () => navigateTo(eventPage(eventId, page)),
})

const groups = computed(() => {
  const pages = [
    ...SECTIONS.map(({ name, icon }) => item(t(`desk.tab.${name}`), icon, name)),
    item(t('guests.new.title'), 'i-lucide-user-plus', 'guests?open=new'),
    item(t('desk.tab.import'), 'i-lucide-upload', 'import'),
    item(t('desk.tab.export'), 'i-lucide-download', 'export'),
  ]
  const foundStands = q.value
    ? (stands.data ?? []).filter(({ name, hall, number }) => matchesSearch(q.value, [name, hall, number]))
    : []
  return [
    { id: 'pages', label: t('desk.palette.pages'), items: pages.filter(({ label }) => matchesSearch(q.value, [label])) },
    {
      id: 'stands',
      label: t('desk.tab.stands'),
      items: foundStands
        .slice(0, MATCHES_SHOWN)
        .map(({ id, name, hall, number }) => item(name, 'i-lucide-store', `stands?open=${id}`, joinFacts(hall, number))),
    },
    {
      id: 'guests',
      label: t('desk.tab.guests'),
      items: (foundGuests.value ?? []).map(({ id, name, company, email }) =>
        item(name || t('guests.noName'), 'i-lucide-user', `guests?open=${id}`, joinFacts(company, email)),
      ),
    },
  ].map(group => ({ ...group, ignoreFilter: true }))
})

// The list drops its highlight when it shrinks away from under a resting mouse, and then lets Enter pass.
onKeyStroke('Enter', ({ target, isComposing }) => {
  const [first] = groups.value.flatMap(({ items }) => items)
  if (!isOpen.value || !first || isComposing || !(target instanceof HTMLInputElement)) return
  isOpen.value = false
  typed.value = ''
  void first.onSelect()
})
</script>

<template>
  <UDashboardSearch
    v-model:open="isOpen"
    v-model:search-term="typed"
    :groups
    :ui="{ modal: 'sm:max-w-2xl' }"
    :color-mode="false"
    :search-delay="0"
    :title="t('desk.palette.open')"
    :description="t('desk.palette.hint')"
    :placeholder="t('desk.palette.hint')"
    :loading="!foundGuests && !guests.error"
  >
    <template #empty>{{ guests.error ?? (foundGuests ? t('desk.table.noMatch') : t('ui.loading')) }}</template>
  </UDashboardSearch>
</template>
