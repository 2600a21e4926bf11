<script setup lang="ts">
import type { Contact } from '#shared/codes/contact'
import { LIMITS } from '#shared/limits'

/** `isOwn`: people give their own details, so the browser may fill them in and the stand needs an email. */
const { isOwn, isOptional, skipsPhone } = defineProps<{ isOwn?: boolean; isOptional?: boolean; skipsPhone?: boolean }>()
const contact = defineModel<Contact>({ required: true })

const fields = computed(() =>
  (
    [
      { key: 'name', type: 'text', autocomplete: 'name', required: !isOptional },
      { key: 'email', type: isOwn ? 'email' : 'text', autocomplete: 'email', required: isOwn },
      { key: 'company', type: 'text', autocomplete: 'organization', required: false },
      { key: 'phone', type: 'tel', autocomplete: 'tel', required: false },
    ] as const
  ).filter(({ key }) => key !== 'phone' || !skipsPhone),
)
</script>

<template>
  <UFormField
    v-for="{ key, type, autocomplete, required } in fields"
    :key
    :label="t(`leads.field.${key}`)"
    :hint="required ? undefined : t('leads.optional')"
  >
    <UInput
      v-model="contact[key]"
      :name="key"
      :type
      :required
      :pattern="required ? '.*\\S.*' : undefined"
      :maxlength="LIMITS.nameLength"
      :autocomplete="isOwn ? autocomplete : 'off'"
    />
  </UFormField>
</template>
