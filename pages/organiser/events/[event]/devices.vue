<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { Device } from '#shared/api/pairing'
import { describeMoment } from '#shared/time'
import { counted } from '~/components/desk/words'
import { describeGrant } from '~/components/pairing/grants'
import { useDesk } from '~/components/desk/useDesk'
import { useList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 4000
const phone = usePhoneStore()
const { params } = useDesk()
const devices = useList('GET /events/:event/devices', { params }, REFRESH_MS)
const invites = useList('GET /events/:event/invites', { params }, REFRESH_MS)
const moment = (iso: string) => describeMoment(Date.parse(iso), event.timezone)

function revokeQuestion({ id, name, inviteId }: Device): string {
  const open = invites.data ?? []
  const made = open.filter(({ madeBy }) => madeBy === id).length
  const shared = open.find(invite => invite.id === inviteId)
  return [
    `Revoke ${name}? What it has not sent can then only be handed in as a file.`,
    made > 0 && `This also ends ${counted(made, 'open invite')} that it made.`,
    shared &&
      `The invite that it paired with is still open, so it can pair again. Revoke “${describeGrant(shared)}” under Open invites too.`,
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
      <PageSection title="Devices">
        <RemoteList
          :remote="devices"
          icon="i-lucide-smartphone"
          empty="No devices yet"
          next="Make an invite and open it on a phone."
        >
          <template #default="{ item }">
            <div data-testid="device" class="flex items-center gap-3">
              <div class="grow">
                <p class="font-semibold text-highlighted">{{ item.name }}</p>
                <p class="text-sm text-muted">
                  {{ describeGrant(item) }} · seen {{ moment(item.lastSeenAt)
                  }}{{ item.unsent > 0 ? ` · ${item.unsent} unsent` : '' }}
                </p>
              </div>
              <UBadge
                v-if="item.revoked || item.id === phone.identity?.id"
                :label="item.revoked ? 'Revoked' : 'This device'"
                class="shrink-0"
              />
              <ConfirmButton
                v-else
                label="Revoke"
                :question="revokeQuestion(item)"
                :action="() => revoke(phone.api('DELETE /devices/:device', { params: { device: item.id } }))"
              />
            </div>
          </template>
        </RemoteList>
      </PageSection>
      <PageSection v-if="invites.data?.length" title="Open invites">
        <ul class="rows">
          <li v-for="invite in invites.data" :key="invite.id" data-testid="open-invite" class="flex items-center gap-3">
            <div class="grow">
              <p class="font-semibold text-highlighted">{{ describeGrant(invite) }}</p>
              <p class="text-sm text-muted">
                {{ invite.reusable ? 'Any number of devices' : 'One device' }}, until
                {{ invite.expiresAt ? moment(invite.expiresAt) : 'revoked' }}
              </p>
            </div>
            <ConfirmButton
              label="Revoke"
              question="Revoke this invite? Devices that it paired stay paired."
              :action="() => revoke(phone.api('DELETE /invites/:invite', { params: { invite: invite.id } }))"
            />
          </li>
        </ul>
      </PageSection>
      <OutboxIntake />
    </div>
  </div>
</template>
