<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { IssuedInvite, NewInvite } from '#shared/api/pairing'
import { ROLES, type Role } from '#shared/roles'
import { useList } from '~/composables/useList'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ issued: [] }>()

const phone = usePhoneStore()
const stands = useList('GET /events/:event/exhibitors', { params: { event: event.id } })
const draft = reactive({ role: 'door' as Role, exhibitorId: '', gateId: '', team: false })
const invite = shallowRef<IssuedInvite>()
watch(draft, () => (invite.value = undefined))
watch(
  () => stands.data,
  list => (draft.exhibitorId ||= list?.[0]?.id ?? ''),
)

const issuing = useTask(async () => {
  const { role, exhibitorId, gateId, team } = draft
  if (role === 'exhibitor' && !exhibitorId) throw new Error(t('desk.invite.needsStand'))
  const body: NewInvite = {
    role,
    team,
    exhibitorId: role === 'exhibitor' ? exhibitorId : null,
    gateId: (role === 'door' && gateId) || null,
  }
  invite.value = await phone.api('POST /events/:event/invites', { params: { event: event.id }, body })
  emit('issued')
})
</script>

<template>
  <PageSection :title="t('desk.invite.title')" :text="t(`pairing.roleHelp.${draft.role}`)" class="card">
    <form class="space-y-3" @submit.prevent="issuing.run()">
      <NativeSelect
        v-model="draft.role"
        :label="t('desk.invite.role')"
        :options="ROLES.map(id => ({ id, name: t(`pairing.role.${id}`) }))"
      />
      <NativeSelect
        v-if="draft.role === 'exhibitor'"
        v-model="draft.exhibitorId"
        :label="t('desk.invite.stand')"
        :options="stands.data ?? []"
      />
      <NativeSelect
        v-if="draft.role === 'door' && event.gates.length > 1"
        v-model="draft.gateId"
        :label="t('desk.invite.gate')"
        :options="[{ id: '', name: t('desk.invite.anyGate') }, ...event.gates]"
      />
      <CheckField v-if="draft.role !== 'guest'" v-model="draft.team" :label="t('desk.invite.team')" />
      <FailureNote :message="issuing.error" />
      <UButton type="submit" :label="t('desk.invite.make')" :loading="issuing.busy" block />
    </form>
    <InviteCard v-if="invite" :invite />
  </PageSection>
</template>
