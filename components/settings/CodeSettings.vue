<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { FORMATS } from '#shared/codes/formats'
import { useSettingsForm } from './useSettingsForm'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const form = useSettingsForm(event, {
  read: ({ formats, ticketPrefixes }) => ({
    isOn: Object.fromEntries(FORMATS.map(format => [format, formats.includes(format)])),
    prefixes: ticketPrefixes.join('\n'),
  }),
  write: ({ isOn, prefixes }) => ({
    formats: FORMATS.filter(format => isOn[format]),
    ticketPrefixes: prefixes.split(/\s+/).filter(Boolean),
  }),
  onSaved: () => emit('changed'),
})
</script>

<template>
  <SettingsSection :title="t('desk.settings.formats')" :text="t('desk.settings.formatsHelp')" :form>
    <div class="grid grid-cols-2 gap-x-3 sm:grid-cols-3">
      <CheckField
        v-for="format in FORMATS"
        :key="format"
        v-model="form.draft.isOn[format]"
        :label="t(`scanner.symbology.${format}`)"
      />
    </div>
    <UFormField :label="t('desk.settings.ticketLinks')" :help="t('desk.settings.ticketLinksHelp')">
      <UTextarea v-model="form.draft.prefixes" :placeholder="t('desk.settings.ticketLinksExample')" />
    </UFormField>
  </SettingsSection>
</template>
