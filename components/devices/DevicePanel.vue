<script setup lang="ts">
import type { DeviceDetails } from '#shared/api/desk-tables'
import type { EventWithGates } from '#shared/api/events'
import { formatNumber, joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { describeRestrictions } from '~/components/invites/invites'
import { describeGrant } from '~/components/pairing/usePairing'
import { useConfirm } from '~/components/ui/useConfirm'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const { event, id } = defineProps<{ event: EventWithGates; id: string }>()
const emit = defineEmits<{ changed: []; close: [] }>()

const REFRESH_MS = 5000

const phone = usePhoneStore()
const confirm = useConfirm()
const { params } = useDesk()
const remote = useRemote(() => phone.api('GET /events/:event/devices/:device', { params: { ...params, device: id } }), REFRESH_MS)
const device = computed(() => remote.data)

const factsOf = ({ createdAt, lastSeenAt, unsent }: DeviceDetails) => ({
  [t('devices.column.paired')]: describeMoment(createdAt, event.timezone),
  [t('devices.column.lastSeen')]: describeMoment(lastSeenAt, event.timezone),
  [t('devices.column.unsent')]: formatNumber(unsent),
})

async function revoke({ name, unsent, invitesMade, isInviteOpen }: DeviceDetails): Promise<void> {
  const warnings = [
    unsent > 0 ? t('devices.revoke.unsent', { count: unsent }) : t('devices.revoke.warning'),
    invitesMade > 0 && t('devices.revoke.endsInvites', { count: invitesMade }),
    isInviteOpen && t('devices.revoke.leavesInvite'),
  ]
  await confirm({
    title: t('devices.revoke.question', { name }),
    text: warnings.filter(Boolean).join('\n\n'),
    action: t('devices.revoke.action'),
    run: () => phone.api('DELETE /devices/:device', { params: { device: id } }).then(changed),
  })
}

async function revokeInvite({ name, inviteId }: DeviceDetails): Promise<void> {
  await confirm({
    title: t('devices.invite.question', { name }),
    text: t('devices.invite.warning'),
    action: t('devices.revoke.action'),
    run: () => phone.api('DELETE /invites/:invite', { params: { invite: inviteId } }).then(changed),
  })
}

function changed(): Promise<void> {
  emit('changed')
  return remote.reload()
}
</script>

<template>
  <SidePanel
    :title="device?.name ?? t('ui.loading')"
    :text="device && joinFacts(describeGrant(device), device.guestName, describeRestrictions(device))"
    @close="emit('close')"
  >
    <FailureNote :message="remote.error" />
    <template v-if="device">
      <div class="space-y-1">
        <DeviceState :device class="font-semibold text-highlighted" />
        <p v-if="!device.revoked && device.role !== 'guest' && (device.outdated || !device.ready)" class="text-sm text-muted">
          {{ device.outdated ? t('devices.outdated.help') : t('devices.notReadyHelp') }}
        </p>
      </div>
      <FactList :facts="factsOf(device)" />
      <p v-if="id === phone.identity?.id" class="text-sm text-muted">{{ t('devices.revoke.notOwn') }}</p>
      <UButton
        v-else-if="!device.revoked"
        :label="t('devices.revoke.action')"
        icon="i-lucide-ban"
        color="neutral"
        variant="outline"
        @click="revoke(device)"
      />
      <PageSection
        v-else-if="device.isInviteOpen && (device.role !== 'guest' || device.guestName !== null)"
        :title="t('devices.invite.title')"
        :text="t('devices.invite.help')"
      >
        <UButton :label="t('devices.invite.revoke')" color="neutral" variant="outline" @click="revokeInvite(device)" />
      </PageSection>
    </template>
  </SidePanel>
</template>
