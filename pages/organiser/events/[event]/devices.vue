<script setup lang="ts">
import { GROUPS } from '#shared/api/desk-tables'
import type { EventWithGates } from '#shared/api/events'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { useAddress, usePanel } from '~/components/desk/usePanel'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const OUTDATED_REFRESH_MS = 15_000
const VIEWS = GROUPS.flatMap(group => (['devices', 'invites'] as const).map(list => ({ list, group })))

const phone = usePhoneStore()
const address = useAddress()
const panel = usePanel()
const dashboard = useDashboard()
const { params } = useDesk()
const list = computed(() => (address.read('list') === 'invites' ? 'invites' : 'devices'))
const group = computed(() => (address.read('group') === 'guests' ? 'guests' : 'staff'))
const table = useTemplateRef<{ reload: () => Promise<void> }>('table')

const outdated = useRemote(
  () => phone.api('GET /events/:event/devices/table', { params, query: { state: 'outdated', limit: 1 } }),
  OUTDATED_REFRESH_MS,
)
const reload = () => Promise.all([table.value?.reload(), outdated.reload()])
</script>

<template>
  <DeskPage :title="t('desk.tab.devices')">
    <template #actions>
      <UButton
        :label="t('invites.bulk.guests')"
        icon="i-lucide-users"
        color="neutral"
        variant="outline"
        :disabled="!dashboard.data?.guests"
        @click="panel.open('guests')"
      />
      <UButton :label="t('invites.new')" icon="i-lucide-plus" @click="panel.open('new')" />
    </template>

    <UAlert
      v-if="outdated.data?.total"
      data-testid="outdated-devices"
      color="warning"
      icon="i-lucide-circle-arrow-up"
      :title="t('devices.outdated.title', { count: outdated.data.total })"
      :description="t('devices.outdated.help')"
      :actions="[
        { label: t('devices.outdated.show'), color: 'neutral', variant: 'outline', to: { query: { state: 'outdated' } } },
      ]"
    />

    <nav
      :aria-label="t('devices.views')"
      class="grid grid-cols-2 gap-1 self-start rounded-lg bg-elevated p-1 max-sm:w-full sm:flex"
    >
      <NuxtLink
        v-for="view in VIEWS"
        :key="view.list + view.group"
        :to="{ query: view }"
        :aria-current="view.list === list && view.group === group ? 'page' : 'false'"
        class="grid min-h-8 place-items-center rounded-md px-3 text-sm font-medium text-toned hover:text-highlighted aria-[current=page]:bg-default aria-[current=page]:text-highlighted aria-[current=page]:shadow-xs pointer-coarse:min-h-11"
      >
        {{ t(`devices.view.${view.list}.${view.group}`) }}
      </NuxtLink>
    </nav>

    <DeviceTable v-if="list === 'devices'" :key="`devices ${group}`" ref="table" :event :group @open="panel.open" />
    <InviteTable v-else :key="`invites ${group}`" ref="table" :event :group />
    <OutboxIntake v-if="list === 'devices' && group === 'staff'" class="border-t border-default pt-5" />

    <InvitePanel v-if="panel.id === 'new'" :event @issued="reload" @close="panel.close" />
    <BulkInvitePanel
      v-else-if="panel.id === 'guests'"
      :event
      holders="guest"
      :count="dashboard.data?.guests ?? 0"
      @issued="reload"
      @close="panel.close"
    />
    <DevicePanel v-else-if="panel.id" :id="panel.id" :key="panel.id" :event @changed="reload" @close="panel.close" />
  </DeskPage>
</template>
