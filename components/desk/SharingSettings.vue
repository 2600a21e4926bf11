<script setup lang="ts">
import { EXTRA_FIELD, labelOfField, OWN_FIELDS, translateLabel } from '#shared/leads/sharing'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'
import { useDesk } from './useDesk'

const fields = defineModel<string[]>('fields', { required: true })
const byDefault = defineModel<boolean>('byDefault', { required: true })

const phone = usePhoneStore()
const { params } = useDesk()
const extras = useRemote(() => phone.api('GET /events/:event/extra-fields', { params }))
const saved = fields.value
const offered = computed(() => [
  ...new Set([...Object.keys(OWN_FIELDS), ...(extras.data ?? []).map(heading => EXTRA_FIELD + heading), ...saved]),
])

function toggle(field: string, isOn: boolean | undefined): void {
  fields.value = offered.value.filter(other => (other === field ? isOn : fields.value.includes(other)))
}
</script>

<template>
  <fieldset>
    <legend class="font-medium">{{ t('desk.settings.sharing') }}</legend>
    <p class="text-sm text-muted">{{ t('desk.settings.sharingHelp') }}</p>
    <div class="grid grid-cols-2 sm:grid-cols-3">
      <CheckField
        v-for="field in offered"
        :key="field"
        :model-value="fields.includes(field)"
        :label="translateLabel(labelOfField(field))"
        @update:model-value="toggle(field, $event)"
      />
    </div>
    <FailureNote :message="extras.error" />
    <CheckField v-model="byDefault" :label="t('desk.settings.sharesByDefault')" class="mt-2" />
  </fieldset>
</template>
