<script setup lang="ts">
import { entryRuleFor, type EventWithGates } from '#shared/api/events'
import { formatList } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

/** For a fair that got several days after its entrances were made: they would turn everybody away on the second. */
const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const gates = computed(() =>
  entryRuleFor(event) === 'once' ? [] : event.gates.filter(({ entry, areaId }) => entry === 'once' && !areaId),
)

const mending = useTask(async () => {
  for (const gate of gates.value) {
    const body = { ...gate, entry: entryRuleFor(event) }
    await phone.api('PUT /events/:event/gates/:gate', { params: { ...params, gate: gate.id }, body })
  }
  emit('changed')
})
</script>

<template>
  <UAlert
    v-if="gates.length > 0"
    color="warning"
    icon="i-lucide-triangle-alert"
    :title="t('gates.singleEntry.title', { count: gates.length, gates: formatList(gates.map(({ name }) => name)) })"
    :description="mending.error ?? t('gates.singleEntry.text')"
  >
    <template #actions>
      <UButton
        :label="t('gates.singleEntry.mend')"
        color="neutral"
        variant="outline"
        :loading="mending.busy"
        @click="mending.run()"
      />
    </template>
  </UAlert>
</template>
