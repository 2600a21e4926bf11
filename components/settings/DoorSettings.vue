<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { sameAs } from '~/components/gates/useTicketTypes'
import { useSettingsForm } from './useSettingsForm'

/** `fields` are the headings of the guests' extra fields, once they are known. */
const { event, fields } = defineProps<{ event: EventWithGates; fields: string[] | undefined }>()
const emit = defineEmits<{ changed: [] }>()

const form = useSettingsForm(event, {
  read: ({ doorFields = [] }) => ({ doorFields }),
  write(draft) {
    if (draft.doorFields.length > LIMITS.doorFields) throw new Error(t('desk.doorFields.tooMany', { max: LIMITS.doorFields }))
    return draft
  },
  onSaved: () => emit('changed'),
})
const offered = computed(() => [...(fields ?? []), ...(event.doorFields ?? []).filter(field => !fields?.some(sameAs(field)))])

function toggle(field: string, isOn: boolean | undefined): void {
  form.draft.doorFields = [...form.draft.doorFields.filter(other => !sameAs(field)(other)), ...(isOn ? [field] : [])]
}
</script>

<template>
  <SettingsSection :title="t('desk.doorFields.title')" :text="t('desk.doorFields.help')" :form>
    <div v-if="offered.length > 0" class="grid grid-cols-2 gap-x-3 sm:grid-cols-3">
      <CheckField
        v-for="field in offered"
        :key="field"
        :model-value="form.draft.doorFields.some(sameAs(field))"
        :label="field"
        @update:model-value="toggle(field, $event)"
      />
    </div>
    <p v-else-if="fields" class="text-sm text-muted">{{ t('desk.doorFields.none') }}</p>
  </SettingsSection>
</template>
