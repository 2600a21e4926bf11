<script setup lang="ts">
import type { StandRow } from '#shared/api/desk-tables'
import type { EventWithGates } from '#shared/api/events'
import type { IssuedInvite } from '#shared/api/pairing'
import { describePlace } from '#shared/api/stands'
import { describeMoment } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { useSignPaper } from '~/components/print/choices'
import { useConfirm } from '~/components/ui/useConfirm'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { useStandRemoval } from './useStandRemoval'

const { id } = defineProps<{ event: EventWithGates; id: string }>()
const emit = defineEmits<{ changed: []; invite: []; close: [] }>()

const REFRESH_MS = 5000

const phone = usePhoneStore()
const notice = useNoticeStore()
const confirm = useConfirm()
const removal = useStandRemoval()
const paper = useSignPaper()
const { params, page } = useDesk()

const remote = useRemote(async () => {
  const [stands, devices] = await Promise.all([
    phone.api('GET /events/:event/exhibitors/table', { params, query: { id } }),
    phone.api('GET /events/:event/devices/table', { params, query: { exhibitorId: id, state: 'active' } }),
  ])
  return { stand: stands.items[0], phones: devices.items }
}, REFRESH_MS)
const stand = computed(() => remote.data?.stand)

const invite = shallowRef<IssuedInvite>()
const showing = useTask(async () => {
  invite.value = (
    await phone.api('POST /events/:event/invites/bulk', { params, body: { role: 'exhibitor', ids: [id] } })
  ).items[0]
  emit('changed')
})

async function saved(): Promise<void> {
  notice.show(t('common.saved'))
  emit('changed')
  await remote.reload()
}

async function remove(row: StandRow): Promise<void> {
  if (!(await confirm({ ...removal.questionFor([row]), run: () => removal.remove(row) }))) return
  notice.show(t('stands.remove.done', { name: row.name }))
  emit('changed')
  // The form goes first, so that nobody is asked about the changes to a stand that is gone.
  remote.data = undefined
  await nextTick()
  emit('close')
}
</script>

<template>
  <SidePanel
    :title="stand?.name ?? (remote.data || remote.error ? t('desk.tab.stands') : t('ui.loading'))"
    :text="stand && describePlace(stand)"
    @close="emit('close')"
  >
    <FailureNote :message="remote.error ?? (remote.data && !stand ? t('errors.not_found.stand_in_event') : undefined)" />
    <div v-if="stand" class="divide-y divide-default *:py-5 *:first:pt-0 *:last:pb-0">
      <PageSection :title="t('stands.invite.title')" :text="t('stands.invite.help')">
        <InviteCard v-if="invite" :invite />
        <div class="flex flex-wrap gap-2" :class="{ 'justify-center': invite }">
          <UButton
            v-if="!invite"
            :label="t('stands.invite.show')"
            icon="i-lucide-qr-code"
            color="neutral"
            variant="subtle"
            :loading="showing.busy"
            @click="showing.run()"
          />
          <UButton
            :label="t('stands.invite.more')"
            icon="i-lucide-printer"
            color="neutral"
            variant="subtle"
            @click="emit('invite')"
          />
        </div>
        <FailureNote :message="showing.error" />
        <ul v-if="remote.data?.phones.length" :aria-label="t('stands.column.phones')" class="rows text-sm">
          <li v-for="device in remote.data.phones" :key="device.id" class="flex items-center gap-3 py-2!">
            <NuxtLink
              :to="`${page}/devices?open=${device.id}`"
              class="min-w-0 grow truncate py-0.5 font-medium text-highlighted hover:underline"
            >
              {{ device.name }}
            </NuxtLink>
            <span class="shrink-0 text-muted max-sm:hidden">
              {{ t('stands.seen', { time: describeMoment(device.lastSeenAt, event.timezone) }) }}
            </span>
            <DeviceState :device class="shrink-0" />
          </li>
        </ul>
      </PageSection>
      <StandForm :stand @saved="saved" />
      <PageSection :title="t('stands.leads', { count: stand.leads })">
        <div v-if="stand.leads > 0" class="flex flex-wrap gap-2"><LeadExports :params="{ ...params, exhibitor: id }" /></div>
      </PageSection>
      <PageSection :title="t('stands.form.title')" :text="t('stands.form.help')">
        <div class="flex flex-wrap items-start gap-2">
          <CheckedPrintButton what="signs" :query="{ paper, stand: id }" :label="t('stands.form.printSign')" />
          <CopyButton :text="stand.url" :label="t('stands.form.copy')" />
        </div>
      </PageSection>
      <div>
        <UButton
          :label="t('stands.remove.button')"
          icon="i-lucide-trash-2"
          color="neutral"
          variant="outline"
          @click="remove(stand)"
        />
      </div>
    </div>
  </SidePanel>
</template>
