<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { EXTRA_FIELD, labelOfField, OWN_FIELDS, translateLabel } from '#shared/leads/sharing'
import { LIMITS } from '#shared/limits'
import { useSettingsForm } from './useSettingsForm'

/** `fields` are the headings of the guests' extra fields, once they are known. */
const { event, fields } = defineProps<{ event: EventWithGates; fields: string[] | undefined }>()
const emit = defineEmits<{ changed: [] }>()

const form = useSettingsForm(event, {
  read: ({ sharedFields, sharesByDefault, closesGuessableCodes = false }) => ({
    sharedFields,
    sharesByDefault,
    closesGuessableCodes,
  }),
  write: draft => draft,
  onSaved: () => emit('changed'),
})
const offered = computed(() => [
  ...new Set([...Object.keys(OWN_FIELDS), ...(fields ?? []).map(heading => EXTRA_FIELD + heading), ...event.sharedFields]),
])

function toggle(field: string, isOn: boolean | undefined): void {
  form.draft.sharedFields = offered.value.filter(other => (other === field ? isOn : form.draft.sharedFields.includes(other)))
}
</script>

<template>
  <SettingsSection :title="t('desk.settings.sharing')" :text="t('desk.settings.sharingHelp')" :form>
    <div>
      <div class="grid grid-cols-2 gap-x-3 sm:grid-cols-3">
        <CheckField
          v-for="field in offered"
          :key="field"
          :model-value="form.draft.sharedFields.includes(field)"
          :label="translateLabel(labelOfField(field))"
          @update:model-value="toggle(field, $event)"
        />
      </div>
      <CheckField v-model="form.draft.sharesByDefault" :label="t('desk.settings.sharesByDefault')" class="mt-2" />
    </div>
    <fieldset>
      <legend class="text-sm font-medium">{{ t('desk.settings.guessable') }}</legend>
      <p class="text-sm text-muted">{{ t('desk.settings.guessableHelp', { count: LIMITS.guessableGuestsPerDay }) }}</p>
      <CheckField v-model="form.draft.closesGuessableCodes" :label="t('desk.settings.closeGuessable')" />
    </fieldset>
  </SettingsSection>
</template>
