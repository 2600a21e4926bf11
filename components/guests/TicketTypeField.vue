<script setup lang="ts">
import { LIMITS } from '#shared/limits'

/** Suggests the types in use, and takes a new one. */
defineProps<{ types?: { name: string }[] }>()
const type = defineModel<string>({ required: true })
const listId = useId()
</script>

<template>
  <UFormField :label="t('guests.form.ticketType')">
    <UInput v-model="type" :list="listId" :maxlength="LIMITS.nameLength" />
    <datalist :id="listId"><option v-for="{ name } in types" :key="name" :value="name" /></datalist>
  </UFormField>
</template>
