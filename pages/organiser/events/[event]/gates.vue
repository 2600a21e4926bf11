<script setup lang="ts">
import { admitsType } from '#shared/admission/decide'
import type { Gate } from '#shared/admission/model'
import { TICKET_TYPES_LISTED } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { describeRules } from '~/components/gates/rules'
import { counted, dotted } from '~/components/desk/words'
import { useDashboard } from '~/components/desk/useDashboard'
import { useDesk } from '~/components/desk/useDesk'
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

const shutOut = computed(() => {
  if (!live.data || event.gates.some(({ ticketTypes }) => ticketTypes.length === 0)) return ''
  const { guests, ticketTypes } = live.data
  const refused = ticketTypes.filter(({ name }) => !event.gates.some(gate => admitsType(gate.ticketTypes, name)))
  const untyped = ticketTypes.length < TICKET_TYPES_LISTED ? ticketTypes.reduce((rest, type) => rest - type.guests, guests) : 0
  return dotted(
    ...refused.map(type => `${type.name} (${counted(type.guests, 'guest')})`),
    untyped > 0 && `${counted(untyped, 'guest')} without a ticket type`,
  )
})

function done(words: string): void {
  editing.value = undefined
  notice.show(words)
  emit('changed')
}

async function remove({ id }: Gate): Promise<void> {
  await phone.api('DELETE /events/:event/gates/:gate', { params: { ...params, gate: id } })
  done('Gate removed')
}

function questionFor(gate: Gate): string {
  const heir = event.gates.find(({ id }) => id !== gate.id)
  return `Remove ${gate.name}? Its scans stay in the log, and its phones move to ${heir?.name}.`
}
</script>

<template>
  <PageSection title="Gates" text="Each door phone stands at a gate and follows its rules, offline too." class="max-w-3xl">
    <UAlert
      v-if="shutOut"
      color="warning"
      icon="i-lucide-triangle-alert"
      title="No gate admits these guests"
      :description="shutOut"
    />
    <ul class="rows">
      <li v-for="(gate, index) in event.gates" :key="gate.id" data-testid="gate">
        <GateForm
          v-if="editing === gate.id"
          :gate
          :timezone="event.timezone"
          @saved="done('Gate saved')"
          @cancel="editing = undefined"
        />
        <div v-else class="flex flex-wrap items-center gap-2">
          <div class="min-w-48 flex-1">
            <p class="font-semibold text-highlighted">
              {{ gate.name }}
              <UBadge v-if="index === 0 && event.gates.length > 1" label="Default" />
            </p>
            <p class="text-sm text-muted">{{ describeRules(gate) }}</p>
          </div>
          <template v-if="!editing">
            <UButton label="Edit" color="neutral" variant="subtle" size="md" @click="void (editing = gate.id)" />
            <ConfirmButton
              v-if="event.gates.length > 1"
              label="Remove"
              :question="questionFor(gate)"
              :action="() => remove(gate)"
            />
          </template>
        </div>
      </li>
      <li v-if="editing === 'new'">
        <GateForm :timezone="event.timezone" @saved="done('Gate added')" @cancel="editing = undefined" />
      </li>
    </ul>
    <UButton v-if="!editing" label="Add a gate" icon="i-lucide-plus" @click="void (editing = 'new')" />
  </PageSection>
</template>
