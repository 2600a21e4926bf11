<script setup lang="ts">
import { AUDIT_KINDS, type AuditEntry, type AuditKind } from '#shared/api/audit'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { describeAction, describeActor, describeChange, describeSubject } from '~/components/audit/wording'
import { useTable } from '~/components/desk/table/useTable'
import { useDesk } from '~/components/desk/useDesk'
import { useAddress } from '~/components/desk/usePanel'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
defineEmits<{ changed: [] }>()

const ICONS: Record<AuditKind, string> = {
  edit: 'i-lucide-pencil',
  import: 'i-lucide-upload',
  export: 'i-lucide-download',
  invite: 'i-lucide-mail-open',
  revocation: 'i-lucide-ban',
  settings: 'i-lucide-settings',
  erasure: 'i-lucide-eraser',
}

const phone = usePhoneStore()
const address = useAddress()
const { params } = useDesk()
const devices = useRemote(() => phone.api('GET /events/:event/audit/devices', { params }))
// Not in the address: new entries move an old one to another page, so a link would not find it.
const opened = shallowRef<AuditEntry>()
const subjectName = ref('')

const table = useTable<AuditEntry>({
  async load({ criteria, offset, limit }) {
    const page = await phone.api('GET /events/:event/audit', { params, query: { ...criteria, offset, limit } })
    subjectName.value = page.items.map(describeSubject).find(Boolean) ?? ''
    return page
  },
  columns: () => [
    { key: 'at', label: t('audit.when'), class: 'w-32 max-sm:hidden' },
    { key: 'who', label: t('audit.who'), class: 'w-52 max-md:hidden' },
    { key: 'action', label: t('audit.what'), class: 'xl:w-[38%]' },
    { key: 'changes', label: t('audit.details'), class: 'max-xl:hidden' },
  ],
  filters: () => [
    { key: 'kind', label: t('audit.kindFilter'), options: AUDIT_KINDS.map(id => ({ id, name: t(`audit.kind.${id}`) })) },
    {
      key: 'device',
      label: t('audit.who'),
      options: (devices.data ?? []).map(({ id, name, role }) => ({ id, name: joinFacts(name, t(`pairing.role.${role}`)) })),
    },
    {
      key: 'subject',
      label: t('audit.subject'),
      options: address.read('subject') ? [{ id: address.read('subject'), name: subjectName.value || t('audit.oneSubject') }] : [],
    },
  ],
})

async function showOnly(key: string, id: string): Promise<void> {
  opened.value = undefined
  await table.clearFilters()
  await table.setFilter(key, id)
}
</script>

<template>
  <DeskPage :title="t('desk.tab.audit')" :text="t('audit.help')">
    <DataTable
      :table
      :label="t('desk.tab.audit')"
      :count="count => t('audit.count', { count })"
      :search-hint="t('audit.searchHint')"
      icon="i-lucide-scroll-text"
      :empty="t('audit.empty')"
      :empty-help="t('audit.emptyHelp')"
      @open="row => (opened = row)"
    >
      <template #at="{ row }">
        <time :datetime="row.at" class="text-muted tabular-nums">{{ describeMoment(row.at, event.timezone) }}</time>
      </template>
      <template #who="{ row }">
        {{ describeActor(row) }}
        <span v-if="row.deviceId && row.role" class="ms-1 text-muted">{{ t(`pairing.role.${row.role}`) }}</span>
      </template>
      <template #action="{ row }">
        <p class="truncate">
          <UIcon :name="ICONS[row.kind]" class="me-2 inline-block size-4 align-text-bottom text-muted" />
          <span class="me-2">{{ describeAction(row) }}</span>
          <b class="font-medium text-highlighted">{{ describeSubject(row) }}</b>
        </p>
        <p class="truncate ps-6 text-xs text-muted md:hidden">
          {{ joinFacts(describeMoment(row.at, event.timezone), describeActor(row)) }}
        </p>
      </template>
      <template #changes="{ row }">
        <span class="text-muted">{{ joinFacts(...row.changes.map(describeChange)) }}</span>
      </template>
    </DataTable>
    <AuditPanel v-if="opened" :entry="opened" :timezone="event.timezone" @close="opened = undefined" @filter="showOnly" />
  </DeskPage>
</template>
