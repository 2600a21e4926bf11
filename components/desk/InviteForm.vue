<script setup lang="ts">
import { Stand, type EventWithGates } from '#shared/api/events'
import { IssuedInvite, type NewInvite } from '#shared/api/pairing'
import { ROLES, type Role } from '#shared/roles'
import { useList } from '~/composables/useList'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { ROLE_LOOKS } from '~/components/pairing/grants'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ issued: [] }>()

const phone = usePhoneStore()
const stands = useList('GET /events/:event/exhibitors', { params: { event: event.id } })
const wish = reactive({ role: 'door' as Role, exhibitorId: '', gateId: '', team: false })
const invite = shallowRef<IssuedInvite>()
watch(wish, () => (invite.value = undefined))
watch(
  () => stands.data,
  list => (wish.exhibitorId ||= list?.[0]?.id ?? ''),
)

const issuing = useTask(async () => {
  const { role, exhibitorId, gateId, team } = wish
  if (role === 'exhibitor' && !exhibitorId) throw new Error('Add a stand first, under Stands.')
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
  <PageSection title="Invite" :text="ROLE_LOOKS[wish.role].does" class="card">
    <form class="space-y-3" @submit.prevent="issuing.run()">
      <NativeSelect v-model="wish.role" label="Role" :options="ROLES.map(id => ({ id, name: ROLE_LOOKS[id].name }))" />
      <NativeSelect v-if="wish.role === 'exhibitor'" v-model="wish.exhibitorId" label="Stand" :options="stands.data ?? []" />
      <NativeSelect
        v-if="wish.role === 'door' && event.gates.length > 1"
        v-model="wish.gateId"
        label="Gate"
        :options="[{ id: '', name: 'Chosen on the phone' }, ...event.gates]"
      />
      <CheckField v-if="wish.role !== 'guest'" v-model="wish.team" label="For a team: works on many phones" />
      <FailureNote :message="issuing.error" />
      <UButton type="submit" label="Make an invite" :loading="issuing.busy" block />
    </form>
    <InviteCard v-if="invite" :invite />
  </PageSection>
</template>
