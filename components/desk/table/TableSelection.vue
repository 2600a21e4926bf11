<script setup lang="ts" generic="Row extends { id: string }">
import { useConfirm } from '~/components/ui/useConfirm'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import type { BulkAction, BulkFailure } from './bulk'
import type { Table } from './useTable'

/** `DataTable`'s bar for the selected rows, and the report of what a bulk action could not do. */
const { table, actions } = defineProps<{ table: Table<Row>; actions: BulkAction[] }>()
const selected = defineModel<ReadonlySet<string>>({ required: true })

const BUTTONS = 3
const FAILURES_SHOWN = 100

const confirm = useConfirm()
const notice = useNoticeStore()
const report = shallowRef<{ count: number; failures: BulkFailure[] }>()

const progress = ref(0)

const offersAll = computed(() => {
  const { total = 0, isTotalCapped } = table.page ?? {}
  return !!table.matchingIds && (selected.value.size < total || (isTotalCapped && selected.value.size === total))
})

const working = useTask((work: () => Promise<void>) => work())

async function selectAll(): Promise<void> {
  const criteria = JSON.stringify(table.criteria)
  const ids = await table.matchingIds?.()
  if (criteria === JSON.stringify(table.criteria)) selected.value = new Set(ids)
}

async function perform({ label, question, warning, isDestructive, run }: BulkAction): Promise<void> {
  const ids = [...selected.value]
  const isAllowed =
    !question || (await confirm({ title: question(ids.length), text: warning, action: label, isSafe: !isDestructive }))
  if (!isAllowed) return
  await working.run(async () => {
    report.value = undefined
    const failures = await run(ids, done => (progress.value = done)).finally(() => (progress.value = 0))
    if (!failures) return
    selected.value = new Set(failures.map(({ id }) => id))
    if (failures.length > 0) report.value = { count: ids.length, failures }
    else notice.show(t('desk.table.done', { count: ids.length }))
    await table.reload()
  })
}

const menu = computed(() =>
  actions.map((action, index) => ({
    label: action.label,
    icon: action.icon,
    color: action.isDestructive ? ('error' as const) : undefined,
    class: index < BUTTONS ? 'md:hidden' : undefined,
    onSelect: () => perform(action),
  })),
)
</script>

<template>
  <div v-if="selected.size > 0 || report || working.error" class="sticky bottom-0 z-10 space-y-2">
    <div v-if="report || working.error" class="rounded-lg bg-default shadow-lg">
      <FailureNote :message="working.error" />
      <UAlert
        v-if="report"
        role="alert"
        data-testid="bulk-failures"
        color="warning"
        icon="i-lucide-triangle-alert"
        :title="t('desk.table.failed', { count: report.failures.length, total: report.count })"
        close
        @update:open="report = undefined"
      >
        <template #description>
          <ul tabindex="0" class="max-h-40 overflow-y-auto">
            <li v-for="{ id, name, reason } in report.failures.slice(0, FAILURES_SHOWN)" :key="id">
              <b class="font-semibold">{{ name }}:</b>
              {{ reason }}
            </li>
            <li v-if="report.failures.length > FAILURES_SHOWN">
              {{ t('desk.table.moreFailed', { count: report.failures.length - FAILURES_SHOWN }) }}
            </li>
          </ul>
        </template>
      </UAlert>
    </div>
    <div
      v-if="selected.size > 0"
      role="group"
      data-testid="selection"
      :aria-label="t('desk.table.selection')"
      :aria-busy="working.busy"
      class="flex flex-wrap items-center gap-x-2 gap-y-1 rounded-xl bg-default p-2 text-sm shadow-lg ring ring-accented"
    >
      <UButton
        icon="i-lucide-x"
        :aria-label="t('desk.table.selectNone')"
        color="neutral"
        variant="ghost"
        :loading="working.busy"
        @click="void (selected = new Set())"
      />
      <p role="status" class="font-semibold text-highlighted">
        {{
          progress > 0
            ? t('desk.table.progress', { done: progress, total: selected.size })
            : t('desk.table.selected', { count: selected.size })
        }}
      </p>
      <UButton
        v-if="offersAll"
        :label="
          table.page?.isTotalCapped
            ? t('desk.table.selectAllUncounted')
            : t('desk.table.selectAll', { count: table.page?.total ?? 0 })
        "
        variant="link"
        :disabled="working.busy"
        @click="working.run(selectAll)"
      />
      <div class="ms-auto flex gap-2">
        <UButton
          v-for="action in actions.slice(0, BUTTONS)"
          :key="action.label"
          :label="action.label"
          :icon="action.icon"
          color="neutral"
          variant="outline"
          :disabled="working.busy"
          class="max-md:hidden"
          @click="perform(action)"
        />
        <UDropdownMenu :items="menu" :modal="false" :content="{ align: 'end', side: 'top' }">
          <UButton
            :label="t('desk.table.actions')"
            trailing-icon="i-lucide-chevron-up"
            color="neutral"
            variant="outline"
            :disabled="working.busy"
            :class="{ 'md:hidden': actions.length <= BUTTONS }"
          />
        </UDropdownMenu>
      </div>
    </div>
  </div>
</template>
