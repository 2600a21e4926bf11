<script setup lang="ts">
import { admitsType } from '#shared/admission/decide'
import type { Gate } from '#shared/admission/model'
import { TICKET_TYPES_LISTED } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { describeRules } from '~/components/gates/rules'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const live = useDashboard()
const { params } = useDesk()
/** A gate's id, or `new`. */
const editing = ref<string>()

const admittedNowhere = computed(() => {
  if (!live.data || event.gates.some(({ ticketTypes }) => ticketTypes.length === 0)) return ''
  const { guests, ticketTypes } = live.data
  const refused = ticketTypes.filter(({ name }) => !event.gates.some(gate => admitsType(gate.ticketTypes, name)))
  const untyped = ticketTypes.length < TICKET_TYPES_LISTED ? ticketTypes.reduce((rest, type) => rest - type.guests, guests) : 0
  return joinFacts(
    ...refused.map(type => t('gates.typeWithGuests', { name: type.name, count: type.guests })),
    untyped > 0 && t('gates.withoutType', { count: untyped }),
  )
})

function done(message: string): void {
  editing.value = undefined
  notice.show(message)
  emit('changed')
}

async function remove({ id }: Gate): Promise<void> {
  await phone.api('DELETE /events/:event/gates/:gate', { params: { ...params, gate: id } })
  done(t('gates.removed'))
}

function removeQuestion(gate: Gate): string {
  const fallback = event.gates.find(({ id }) => id !== gate.id)
  return t('gates.removeQuestion', { name: gate.name, fallback: fallback?.name ?? '' })
}
</script>

<template>
  <PageSection :title="t('gates.title')" :text="t('gates.help')" class="max-w-3xl">
    <UAlert
      v-if="admittedNowhere"
      color="warning"
      icon="i-lucide-triangle-alert"
      :title="t('gates.admittedNowhere')"
      :description="admittedNowhere"
    />
    <ul class="rows">
      <li v-for="(gate, index) in event.gates" :key="gate.id" data-testid="gate">
        <GateForm
          v-if="editing === gate.id"
          :gate
          :timezone="event.timezone"
          @saved="done(t('gates.saved'))"
          @cancel="editing = undefined"
        />
        <div v-else class="flex flex-wrap items-center gap-2">
          <div class="min-w-48 flex-1">
            <p class="font-semibold text-highlighted">
              {{ gate.name }}
              <UBadge v-if="index === 0 && event.gates.length > 1" :label="t('gates.default')" />
            </p>
            <p class="text-sm text-muted">{{ describeRules(gate) }}</p>
          </div>
          <template v-if="!editing">
            <UButton :label="t('common.edit')" color="neutral" variant="subtle" size="md" @click="void (editing = gate.id)" />
            <ConfirmButton
              v-if="event.gates.length > 1"
              :label="t('common.remove')"
              :question="removeQuestion(gate)"
              :action="() => remove(gate)"
            />
          </template>
        </div>
      </li>
      <li v-if="editing === 'new'">
        <GateForm :timezone="event.timezone" @saved="done(t('gates.added'))" @cancel="editing = undefined" />
      </li>
    </ul>
    <UButton v-if="!editing" :label="t('gates.add')" icon="i-lucide-plus" @click="void (editing = 'new')" />
  </PageSection>
</template>
