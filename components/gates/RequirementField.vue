<script setup lang="ts">
import type { Requirement } from '#shared/admission/model'
import { matchesSearch } from '~/components/desk/table/rows'
import { useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'
import { sameAs } from './useTicketTypes'

/** Picks an extra field, and values of it that guests hold. `title` is ticked by itself if it is one of them. */
const { title } = defineProps<{ label: string; title: string }>()
const requires = defineModel<Requirement | undefined>({ required: true })

const SEARCH_FROM = 8

const phone = usePhoneStore()
const { params } = useDesk()
const field = computed(() => requires.value?.field ?? '')
const chosen = computed(() => requires.value?.values ?? [])
const fields = useRemote(() => phone.api('GET /events/:event/extra-fields', { params }))
const held = useRemote(async () => {
  const query = { field: field.value }
  return query.field ? { ...query, ...(await phone.api('GET /events/:event/extra-values', { params, query })) } : undefined
})
const search = ref('')
// They stay on offer, and on top, when they are unticked.
const pinned = ref([...chosen.value])

const fieldOptions = computed(() => [
  { id: '', name: t('gates.requires.none') },
  ...[...new Set([...(fields.data ?? []), field.value])].filter(Boolean).map(name => ({ id: name, name })),
])
const loaded = computed(() => (held.data?.field === field.value ? held.data : undefined))
const offered = computed(() => {
  const { values = [], total = Infinity } = loaded.value ?? {}
  // Where the list is cut off, a value that it lacks may still have guests.
  const unlisted = values.length === total ? 0 : undefined
  return [
    ...pinned.value.map(value => values.find(other => sameAs(value)(other.value)) ?? { value, guests: unlisted }),
    ...values.filter(({ value }) => !pinned.value.some(sameAs(value))),
  ]
})
const shown = computed(() => offered.value.filter(({ value }) => matchesSearch(search.value, [value])))

function choose(value: string, isChosen: boolean | undefined): void {
  const values = [...chosen.value.filter(other => !sameAs(value)(other)), ...(isChosen ? [value] : [])]
  requires.value = { field: field.value, values }
}

function add(value: string): void {
  if (!pinned.value.some(sameAs(value))) pinned.value.unshift(value)
  choose(value, true)
}

function chooseField(name: string | undefined): void {
  if (name !== field.value) requires.value = name ? { field: name, values: [] } : undefined
}

watch(field, async () => {
  pinned.value = []
  search.value = ''
  await held.reload()
  const own = loaded.value?.values.find(({ value }) => sameAs(title.trim())(value))
  if (own && chosen.value.length === 0) add(own.value)
})
</script>

<template>
  <div class="space-y-3">
    <SelectField
      :model-value="field"
      :label
      :options="fieldOptions"
      :help="fields.data?.length === 0 ? t('gates.requires.noFields') : t('gates.requires.help')"
      @update:model-value="chooseField"
    />
    <FailureNote :message="fields.error ?? held.error" />
    <div v-if="field" role="group" :aria-label="t('gates.requires.values')" class="space-y-2 border-s-2 border-default ps-4">
      <UInput
        v-if="offered.length >= SEARCH_FROM"
        v-model="search"
        type="search"
        icon="i-lucide-search"
        :aria-label="t('gates.requires.search')"
        :placeholder="t('gates.requires.search')"
        @keydown.enter.prevent
      />
      <div class="max-h-56 overflow-y-auto">
        <CheckField
          v-for="{ value, guests } in shown"
          :key="value"
          :model-value="chosen.some(sameAs(value))"
          :label="guests === undefined ? value : t('gates.typeWithGuests', { name: value, count: guests })"
          @update:model-value="choose(value, $event)"
        />
      </div>
      <p v-if="loaded && loaded.total > loaded.values.length" class="text-sm text-muted">
        {{ t('gates.requires.cutOff', { shown: loaded.values.length, total: loaded.total }) }}
      </p>
      <AddField :label="t('gates.requires.another')" :action="t('gates.requires.add')" @add="add" />
    </div>
  </div>
</template>
