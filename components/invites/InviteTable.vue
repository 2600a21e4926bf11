<script setup lang="ts">
import type { Group, InviteQuery, ListedInvite } from '#shared/api/desk-tables'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { ROLES } from '#shared/roles'
import { describeDayOf, describeMoment } from '#shared/time'
import type { BulkAction } from '~/components/desk/table/bulk'
import { fetchAllRows, sendInParts, useRefresh } from '~/components/desk/table/serverRows'
import { useTable, type Criteria } from '~/components/desk/table/useTable'
import { useDesk } from '~/components/desk/useDesk'
import { useConfirm } from '~/components/ui/useConfirm'
import { usePhoneStore } from '~/stores/phone'
import { describeInvite, describeRestrictions, isPoster } from './invites'

const { event, group } = defineProps<{ event: EventWithGates; group: Group }>()

const phone = usePhoneStore()
const confirm = useConfirm()
const { params } = useDesk()

function load({ q, role }: Criteria, slice: Partial<Pick<InviteQuery, 'offset' | 'limit' | 'order'>>) {
  const query = { ...slice, group, q, role: ROLES.find(known => known === role) }
  return phone.api('GET /events/:event/invites/table', { params, query })
}
const loadAll = (criteria: Criteria) => fetchAllRows(slice => load(criteria, slice))

function kindOf(invite: ListedInvite): string {
  if (invite.guestId) return t('invites.kind.personal')
  if (isPoster(invite)) return t('invites.kind.poster')
  return joinFacts(invite.reusable ? t('invites.kind.team') : t('invites.kind.single'), describeRestrictions(invite))
}

const table = useTable<ListedInvite>({
  load: ({ criteria, offset, limit, order }) => load(criteria, { offset, limit, order }),
  loadIds: async criteria => (await loadAll(criteria)).map(({ id }) => id),
  sort: 'createdAt',
  columns: () => [
    { key: 'holder', label: t('invites.column.holder'), value: describeInvite },
    { key: 'kind', label: t('invites.column.kind'), value: kindOf, class: 'max-md:hidden' },
    {
      key: 'createdAt',
      label: t('invites.column.made'),
      value: ({ createdAt }) => describeMoment(createdAt, event.timezone),
      sort: 'desc',
      class: 'w-36 max-xl:hidden',
    },
    {
      key: 'expiresAt',
      label: t('invites.lastDay'),
      value: ({ expiresAt }) => (expiresAt ? describeDayOf(expiresAt, event.timezone) : t('invites.noEnd')),
      class: 'w-44 max-sm:hidden',
    },
    { key: 'revoke', label: t('desk.table.actions'), class: 'w-24 py-0! text-end' },
  ],
  filters: () =>
    group === 'staff'
      ? [
          {
            key: 'role',
            label: t('invites.role'),
            options: ROLES.map(id => ({ id, name: id === 'guest' ? t('invites.poster') : t(`pairing.role.${id}`) })),
          },
        ]
      : [],
})
useRefresh(table.reload)
defineExpose({ reload: table.reload })

/** Says what is in print, which cannot be taken back. */
function warningFor(invites: ListedInvite[]): string {
  const [posters, pages] = [invites.filter(isPoster).length, invites.filter(({ isBulk, guestId }) => isBulk && !guestId).length]
  return [
    posters > 0 && t('invites.revoke.posters', { count: posters }),
    pages > 0 && t('invites.revoke.pages', { count: pages }),
    t('invites.revoke.staysPaired'),
  ]
    .filter(Boolean)
    .join('\n\n')
}

async function revokeOne(invite: ListedInvite): Promise<void> {
  await confirm({
    title: isPoster(invite) ? t('invites.revoke.posterQuestion') : t('invites.revoke.question', { name: describeInvite(invite) }),
    text: warningFor([invite]),
    action: t('devices.revoke.action'),
    run: () => phone.api('DELETE /invites/:invite', { params: { invite: invite.id } }).then(table.reload),
  })
}

async function revokeMany(ids: string[]) {
  const chosen = new Set(ids)
  const invites = group === 'staff' ? (await loadAll(table.criteria)).filter(({ id }) => chosen.has(id)) : []
  const title = t('invites.revoke.many', { count: ids.length })
  if (!(await confirm({ title, text: warningFor(invites), action: t('devices.revoke.action') }))) return undefined
  const replies = await sendInParts(ids, part =>
    phone.api('POST /events/:event/invites/revocations', { params, body: { ids: part } }),
  )
  return replies.flatMap(({ unknown }) => unknown.map(id => ({ id, name: id, reason: t('errors.not_found.invite') })))
}

const actions = computed((): BulkAction[] => [
  { label: t('devices.revoke.action'), icon: 'i-lucide-ban', isDestructive: true, run: revokeMany },
])
</script>

<template>
  <DataTable
    :table
    :actions
    :label="t(`devices.view.invites.${group}`)"
    :count="count => t('invites.count', { count })"
    :search-hint="t(`invites.searchHint.${group}`)"
    icon="i-lucide-ticket"
    :empty="t(`invites.empty.${group}`)"
    :empty-help="t(`invites.emptyHelp.${group}`)"
  >
    <template #holder="{ row }">
      <span data-testid="open-invite" class="flex items-center gap-2 font-medium text-highlighted">
        <UIcon v-if="isPoster(row)" name="i-lucide-megaphone" class="size-4 shrink-0 text-primary" />
        <span class="truncate">{{ describeInvite(row) }}</span>
      </span>
    </template>
    <template #revoke="{ row }">
      <UButton :label="t('devices.revoke.action')" color="neutral" variant="ghost" size="sm" @click="revokeOne(row)" />
    </template>
  </DataTable>
</template>
