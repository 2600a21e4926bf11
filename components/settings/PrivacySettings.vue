<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { useSettingsForm } from './useSettingsForm'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const form = useSettingsForm(event, {
  read: ({ privacyNotice = '', privacyUrl = '' }) => ({ privacyNotice, privacyUrl }),
  write: draft => draft,
  onSaved: () => emit('changed'),
})
</script>

<template>
  <SettingsSection :title="t('brand.privacy.title')" :text="t('brand.privacy.text')" :form>
    <UFormField :label="t('brand.privacy.notice')" :help="t('brand.privacy.noticeHelp')">
      <UTextarea v-model="form.draft.privacyNotice" :maxlength="LIMITS.noteLength" autoresize />
    </UFormField>
    <UFormField :label="t('brand.privacy.link')">
      <UInput v-model="form.draft.privacyUrl" type="url" pattern="https?://.+" :maxlength="LIMITS.codeLength" dir="ltr" />
    </UFormField>
  </SettingsSection>
</template>
