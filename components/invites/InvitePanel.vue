<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { IssuedInvite, NewInvite } from '#shared/api/pairing'
import { describePlace } from '#shared/api/stands'
import { joinFacts } from '#shared/i18n'
import { GATE_ROLES, ROLES, type Role } from '#shared/roles'
import { useDesk } from '~/components/desk/useDesk'
import { useList } from '~/composables/useList'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { expiryOf, usualLastDay } from './invites'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ issued: []; close: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const stands = useList('GET /events/:event/exhibitors', { params })
const standOptions = computed(() =>
  (stands.data ?? []).map(stand => ({ id: stand.id, name: joinFacts(stand.name, describePlace(stand)) })),
)
const isMakerLimited = computed(() => phone.identity?.eventOnly === true)

const draftFor = (role: Role) => ({
  role,
  exhibitorId: '',
  gateId: '',
  team: false,
  eventOnly: isMakerLimited.value,
  forbidsOverride: false,
  lastDay: usualLastDay(role, event),
})
// A choice that was made for one role must not carry over to a wider one.
const draft = ref(draftFor('door'))
const keepsGate = computed(() => GATE_ROLES.some(role => role === draft.value.role))
const help = computed(() => {
  const { role, eventOnly } = draft.value
  if (role === 'guest') return t('invites.posterHelp')
  return role === 'organiser' && eventOnly ? t('invites.eventOnlyHelp') : t(`pairing.roleHelp.${role}`)
})

const invite = shallowRef<IssuedInvite>()
watch(draft, () => (invite.value = undefined), { deep: true })
const card = useTemplateRef('card')
watch(card, shown => shown?.scrollIntoView({ block: 'nearest' }))

const issuing = useTask(async () => {
  const asked = JSON.stringify(draft.value)
  const { role, exhibitorId, gateId, team, eventOnly, forbidsOverride, lastDay } = draft.value
  if (role === 'exhibitor' && !exhibitorId)
    throw new Error(stands.data?.length ? t('invites.chooseStand') : t('invites.needsStand'))
  const body: NewInvite = {
    role,
    team,
    exhibitorId: exhibitorId || null,
    gateId: gateId || null,
    expiresAt: expiryOf(lastDay, event),
    ...(role === 'organiser' && { eventOnly }),
    ...(keepsGate.value && { forbidsOverride }),
  }
  const issued = await phone.api('POST /events/:event/invites', { params, body })
  // It must never be shown under choices that it was not made with.
  if (asked === JSON.stringify(draft.value)) invite.value = issued
  emit('issued')
})
</script>

<template>
  <SidePanel :title="t('invites.new')" :text="t('invites.newHelp')" @close="emit('close')">
    <form class="space-y-4" @submit.prevent="issuing.run()">
      <SelectField
        :model-value="draft.role"
        :label="t('invites.role')"
        :help
        :options="ROLES.map(id => ({ id, name: id === 'guest' ? t('invites.poster') : t(`pairing.role.${id}`) }))"
        @update:model-value="draft = draftFor($event ?? 'door')"
      />
      <SelectField
        v-if="draft.role === 'exhibitor'"
        v-model="draft.exhibitorId"
        :label="t('invites.stand')"
        :options="standOptions"
      />
      <SelectField
        v-if="keepsGate && event.gates.length > 1"
        v-model="draft.gateId"
        :label="t('invites.gate')"
        :options="[{ id: '', name: t('invites.anyGate') }, ...event.gates]"
      />
      <LastDayField v-model="draft.lastDay" :timezone="event.timezone" :is-optional="draft.role === 'guest'" />
      <div>
        <CheckField v-if="draft.role !== 'guest'" v-model="draft.team" :label="t('invites.team')" />
        <CheckField v-if="keepsGate" v-model="draft.forbidsOverride" :label="t('invites.forbidsOverride')" />
        <CheckField
          v-if="draft.role === 'organiser' && !isMakerLimited"
          v-model="draft.eventOnly"
          :label="t('invites.eventOnly')"
        />
      </div>
      <FailureNote :message="issuing.error ?? stands.error" />
      <UButton
        type="submit"
        :label="invite ? t('invites.makeAnother') : t('desk.invite.make')"
        :color="invite ? 'neutral' : 'primary'"
        :variant="invite ? 'outline' : 'solid'"
        :loading="issuing.busy"
      />
    </form>
    <div v-if="invite" ref="card" class="card space-y-2">
      <InviteCard :invite />
      <p class="text-center text-sm text-muted">{{ t('invites.shownOnce') }}</p>
    </div>
  </SidePanel>
</template>
