<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { locale } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { useSettingsForm } from './useSettingsForm'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const LANGUAGES = 'ar cs da de el en es fi fr he hi hu id it ja ko nb nl pl pt pt-BR ro ru sv th tr uk vi zh'.split(' ')

const form = useSettingsForm(event, {
  read: ({ name, timezone, language = 'en' }) => ({ name, timezone, language }),
  write: draft => draft,
  onSaved: () => emit('changed'),
})

const languages = computed(() => {
  const names = new Intl.DisplayNames(locale(), { type: 'language' })
  const known = LANGUAGES.map(id => ({ id, name: names.of(id) ?? id })).sort((a, b) => a.name.localeCompare(b.name, locale()))
  // A script may have set any tag.
  const { language = 'en' } = event
  return LANGUAGES.includes(language) ? known : [{ id: language, name: language }, ...known]
})
</script>

<template>
  <SettingsSection :title="t('desk.settings.general')" :text="t('desk.settings.timezoneHelp')" :form>
    <UFormField :label="t('desk.settings.name')">
      <UInput v-model="form.draft.name" required :maxlength="LIMITS.nameLength" />
    </UFormField>
    <div class="grid gap-4 sm:grid-cols-2">
      <TimezoneSelect v-model="form.draft.timezone" />
      <SelectField v-model="form.draft.language" :label="t('desk.settings.language')" :options="languages" />
    </div>
  </SettingsSection>
</template>
