<script setup lang="ts">
import type { Contact } from '#shared/codes/contact'
import { LIMITS } from '#shared/limits'

/** `isOwn`: people give their own details, so the browser may fill them in and the stand needs an email. */
const { isOwn, isOptional, skipsPhone } = defineProps<{ isOwn?: boolean; isOptional?: boolean; skipsPhone?: boolean }>()
const contact = defineModel<Contact>({ required: true })

const fields = computed(() =>
  (
    [
      { key: 'name', label: 'Name', type: 'text', fill: 'name', required: !isOptional },
      { key: 'email', label: 'Email', type: isOwn ? 'email' : 'text', fill: 'email', required: isOwn },
      { key: 'company', label: 'Company', type: 'text', fill: 'organization', required: false },
      { key: 'phone', label: 'Phone', type: 'tel', fill: 'tel', required: false },
    ] as const
  ).filter(({ key }) => key !== 'phone' || !skipsPhone),
)
</script>

<template>
  <UFormField v-for="{ key, label, type, fill, required } in fields" :key :label :hint="required ? undefined : 'Optional'">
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
