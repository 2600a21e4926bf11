<script setup lang="ts">
import type { Contact } from '#shared/codes/contact'
import { LIMITS } from '#shared/limits'

/** `isOwn`: people give their own details, so the browser may fill them in and the stand needs an email. */
const { isOwn } = defineProps<{ isOwn?: boolean }>()
const contact = defineModel<Contact>({ required: true })

const FIELDS = [
  { key: 'name', label: 'Name', type: 'text', fill: 'name', required: true },
  { key: 'email', label: 'Email', type: isOwn ? 'email' : 'text', fill: 'email', required: isOwn },
  { key: 'company', label: 'Company', type: 'text', fill: 'organization', required: false },
  { key: 'phone', label: 'Phone', type: 'tel', fill: 'tel', required: false },
] as const
</script>

<template>
  <UFormField v-for="{ key, label, type, fill, required } in FIELDS" :key :label :hint="required ? undefined : 'Optional'">
    <UInput
      v-model="contact[key]"
      :name="key"
      :type
      :required
      :pattern="required ? '.*\\S.*' : undefined"
      :maxlength="LIMITS.nameLength"
      :autocomplete="isOwn ? fill : 'off'"
    />
  </UFormField>
</template>
