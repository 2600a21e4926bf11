<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { Device } from '#shared/api/pairing'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { describeGrant } from '~/components/pairing/usePairing'
import { useList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 4000
const phone = usePhoneStore()
const { params } = useDesk()
const devices = useList('GET /events/:event/devices', { params }, REFRESH_MS)
const invites = useList('GET /events/:event/invites', { params }, REFRESH_MS)

function describeDevice(device: Device): string {
  const seen = t('desk.devices.seen', { time: describeMoment(device.lastSeenAt, event.timezone) })
  return joinFacts(describeGrant(device), seen, device.unsent > 0 && t('desk.devices.unsent', { count: device.unsent }))
}

function describeValidity({ reusable, expiresAt }: { reusable: boolean; expiresAt: string | null }): string {
  if (!expiresAt) return reusable ? t('desk.devices.invites.many') : t('desk.devices.invites.one')
  const time = describeMoment(expiresAt, event.timezone)
  return reusable ? t('desk.devices.invites.manyUntil', { time }) : t('desk.devices.invites.oneUntil', { time })
}

function revokeQuestion({ id, name, inviteId }: Device): string {
  const open = invites.data ?? []
  const made = open.filter(({ madeBy }) => madeBy === id).length
  const pairedWith = open.find(invite => invite.id === inviteId)
  return [
    t('desk.devices.revokeQuestion', { name }),
    made > 0 && t('desk.devices.revokeEndsInvites', { count: made }),
    pairedWith && t('desk.devices.revokeLeavesInvite', { invite: describeGrant(pairedWith) }),
  ]
    .filter(Boolean)
    .join('\n\n')
}

async function revoke(request: Promise<unknown>): Promise<void> {
  await request
  await Promise.all([devices.reload(), invites.reload()])
}
</script>

<template>
  <div class="grid items-start gap-6 lg:grid-cols-[1fr_2fr]">
    <InviteForm :event @issued="invites.reload" />
    <div class="space-y-6">
      <PageSection :title="t('desk.devices.title')">
        <RemoteList
          :remote="devices"
          icon="i-lucide-smartphone"
          :empty="t('desk.devices.empty')"
          :empty-help="t('desk.devices.emptyHelp')"
        >
          <template #default="{ item }">
            <div data-testid="device" class="flex items-center gap-3">
              <div class="grow">
                <p class="font-semibold text-highlighted">{{ item.name }}</p>
                <p class="text-sm text-muted">
                  {{ describeDevice(item) }}
                </p>
              </div>
              <UBadge
                v-if="item.revoked || item.id === phone.identity?.id"
                :label="item.revoked ? t('desk.devices.revoked') : t('desk.devices.thisDevice')"
                class="shrink-0"
              />
              <ConfirmButton
                v-else
                :label="t('desk.devices.revoke')"
                :question="revokeQuestion(item)"
                :action="() => revoke(phone.api('DELETE /devices/:device', { params: { device: item.id } }))"
              />
            </div>
          </template>
        </RemoteList>
      </PageSection>
      <PageSection v-if="invites.data?.length" :title="t('desk.devices.invites.title')">
        <ul class="rows">
          <li v-for="invite in invites.data" :key="invite.id" data-testid="open-invite" class="flex items-center gap-3">
            <div class="grow">
              <p class="font-semibold text-highlighted">{{ describeGrant(invite) }}</p>
              <p class="text-sm text-muted">
                {{ describeValidity(invite) }}
              </p>
            </div>
            <ConfirmButton
              :label="t('desk.devices.revoke')"
              :question="t('desk.devices.invites.revokeQuestion')"
              :action="() => revoke(phone.api('DELETE /invites/:invite', { params: { invite: invite.id } }))"
            />
          </li>
        </ul>
      </PageSection>
      <OutboxIntake />
    </div>
  </div>
</template>
