<script setup lang="ts">
import { STAND_SORTS, STAND_STATES, type StandQuery, type StandRow, type StandTable } from '#shared/api/desk-tables'
import type { EventWithGates } from '#shared/api/events'
import { describePlace, type Stand } from '#shared/api/stands'
import { formatNumber, formatPercent, joinFacts } from '#shared/i18n'
import { runForEach, type BulkAction } from '~/components/desk/table/bulk'
import { fetchAllRows, useRefresh } from '~/components/desk/table/serverRows'
import { useTable, type Criteria } from '~/components/desk/table/useTable'
import { useDesk } from '~/components/desk/useDesk'
import { usePanel } from '~/components/desk/usePanel'
import { useStandRemoval } from '~/components/stands/useStandRemoval'
import { useConfirm } from '~/components/ui/useConfirm'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const confirm = useConfirm()
const panel = usePanel()
const removal = useStandRemoval()
const { params, page } = useDesk()
const whole = shallowRef<Pick<StandTable, 'summary' | 'halls'>>()
const standCount = computed(() => whole.value?.summary.stands ?? 0)

async function load({ q, hall, state }: Criteria, slice: Partial<Pick<StandQuery, 'offset' | 'limit' | 'sort' | 'order'>>) {
  const query = { ...slice, q, hall, state: STAND_STATES.find(known => known === state) }
  return (whole.value = await phone.api('GET /events/:event/exhibitors/table', { params, query }))
}
const loadAll = (criteria: Criteria) => fetchAllRows(slice => load(criteria, slice))

function describePhones({ phones, invitedUntil }: StandRow): string {
  if (phones > 0) return t('stands.phones', { count: phones })
  return invitedUntil ? t('stands.invited') : t('stands.state.unpaired')
}

const table = useTable<StandRow>({
  load: ({ criteria, sort, ...slice }) => load(criteria, { ...slice, sort: STAND_SORTS.find(known => known === sort) }),
  loadIds: async criteria => (await loadAll(criteria)).map(({ id }) => id),
  sort: 'name',
  columns: () => [
    { key: 'name', label: t('stands.column.name'), value: ({ name }) => name, sort: 'asc' },
    { key: 'place', label: t('stands.column.place'), value: describePlace, sort: 'asc', class: 'w-48 max-md:hidden' },
    { key: 'email', label: t('stands.field.email'), value: ({ email }) => email, sort: 'asc', class: 'max-xl:hidden' },
    { key: 'phones', label: t('stands.column.phones'), sort: 'asc', class: 'w-32 max-sm:hidden' },
    { key: 'ready', label: t('stands.column.ready'), sort: 'asc', class: 'w-40 max-sm:hidden' },
    {
      key: 'leads',
      label: t('stands.column.leads'),
      value: ({ leads }) => leads,
      sort: 'desc',
      class: 'w-22 text-end tabular-nums',
    },
  ],
  filters: () => [
    {
      key: 'hall',
      label: t('stands.field.hall'),
      options: (whole.value?.halls ?? []).map(id => ({ id, name: describePlace({ hall: id, number: '' }) })),
    },
    { key: 'state', label: t('stands.column.phones'), options: STAND_STATES.map(id => ({ id, name: t(`stands.state.${id}`) })) },
  ],
})
useRefresh(table.reload)

const figures = computed(() => {
  const { stands = 0, paired = 0, ready = 0, leads = 0 } = whole.value?.summary ?? {}
  const share = (count: number) => ({
    count,
    whole: t('stands.figure.ofStands', { count: stands, share: formatPercent(count / stands) }),
  })
  return {
    paired: share(paired),
    ready: share(ready),
    leads: { count: leads, whole: t('stands.figure.perStand', { count: Math.round(leads / stands) }) },
  }
})

/** The stands that the invite panel is open for, unless it is for all. */
const invited = shallowRef<string[]>()

async function inviteSome(ids: string[]): Promise<void> {
  if (panel.id) await panel.close()
  // The stand's form may have kept its panel open.
  if (!panel.id) invited.value = ids
}

async function removeSome(ids: string[]) {
  const chosen = new Set(ids)
  const stands = (await loadAll({ q: '' })).filter(({ id }) => chosen.has(id))
  return (await confirm(removal.questionFor(stands))) ? runForEach(stands, removal.remove) : undefined
}

const actions = computed((): BulkAction[] => [
  { label: t('stands.inviteSome'), icon: 'i-lucide-send', run: inviteSome },
  { label: t('stands.remove.action'), icon: 'i-lucide-trash-2', isDestructive: true, run: removeSome },
])

async function added({ id, name }: Stand): Promise<void> {
  notice.show(t('stands.added', { name }))
  await Promise.all([table.reload(), panel.open(id)])
}
</script>

<template>
  <DeskPage :title="t('desk.tab.stands')">
    <template v-if="standCount > 0" #actions>
      <UButton
        :to="`${page}/stands/import`"
        :label="t('desk.tab.import')"
        icon="i-lucide-upload"
        color="neutral"
        variant="outline"
      />
      <UButton :label="t('stands.new')" icon="i-lucide-plus" color="neutral" variant="outline" @click="panel.open('new')" />
      <UButton :label="t('stands.inviteAll')" icon="i-lucide-send" @click="panel.open('invites')" />
    </template>

    <dl v-if="standCount > 0" class="grid grid-cols-3 divide-x divide-default rounded-lg ring ring-default">
      <div v-for="(figure, key) in figures" :key :data-testid="`stands-${key}`" class="flex flex-col justify-between p-3 sm:px-4">
        <dt class="text-sm text-muted">{{ t(`stands.figure.${key}`) }}</dt>
        <dd class="flex flex-wrap items-baseline gap-x-2 max-sm:flex-col">
          <span class="text-2xl font-semibold text-highlighted tabular-nums">{{ formatNumber(figure.count) }}</span>
          <span class="text-xs text-muted sm:text-sm">{{ figure.whole }}</span>
        </dd>
      </div>
    </dl>

    <DataTable
      :table
      :actions
      :label="t('desk.tab.stands')"
      :count="count => t('stands.count', { count })"
      :search-hint="t('stands.searchHint')"
      icon="i-lucide-store"
      :empty="t('stands.empty')"
      :empty-help="t('stands.emptyHelp')"
      @open="panel.open($event.id)"
    >
      <template #name="{ row }">
        <p class="truncate font-medium text-highlighted">{{ row.name }}</p>
        <p class="truncate text-xs text-muted sm:hidden">{{ joinFacts(describePlace(row), describePhones(row)) }}</p>
      </template>
      <template #phones="{ row }">
        <span :class="{ 'text-muted': row.phones === 0 }">{{ describePhones(row) }}</span>
      </template>
      <template #ready="{ row }">
        <span v-if="row.phones > 0" class="flex items-center gap-1.5">
          <UIcon v-if="row.ready === row.phones" name="i-lucide-circle-check" class="size-4 shrink-0 text-success" />
          <UIcon v-else name="i-lucide-circle-dashed" class="size-4 shrink-0 text-warning" />
          {{ t('stands.readyOf', { ready: row.ready, phones: row.phones }) }}
        </span>
      </template>
      <template #empty>
        <div class="flex flex-wrap justify-center gap-2">
          <UButton :to="`${page}/stands/import`" :label="t('stands.import.title')" icon="i-lucide-upload" />
          <UButton :label="t('stands.new')" icon="i-lucide-plus" color="neutral" variant="outline" @click="panel.open('new')" />
        </div>
      </template>
    </DataTable>

    <BulkInvitePanel
      v-if="invited || (panel.id === 'invites' && whole)"
      :event
      holders="exhibitor"
      :ids="invited"
      :count="invited?.length ?? standCount"
      @issued="table.reload"
      @close="invited ? (invited = undefined) : panel.close()"
    />
    <SidePanel v-else-if="panel.id === 'new'" :title="t('stands.new')" @close="panel.close">
      <StandForm @saved="added" />
    </SidePanel>
    <StandPanel
      v-else-if="panel.id && panel.id !== 'invites'"
      :id="panel.id"
      :key="panel.id"
      :event
      @changed="table.reload"
      @invite="inviteSome([panel.id])"
      @close="panel.close"
    />
  </DeskPage>
</template>
