<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import type { Details } from './details'

defineProps<{ ticketTypes: string[] }>()
const draft = defineModel<Details>({ required: true })
const typesId = useId()
</script>

<template>
  <div class="grid gap-x-4 gap-y-3 sm:grid-cols-2">
    <UFormField :label="t('guests.form.name')">
      <UInput v-model="draft.name" name="name" required autocapitalize="words" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <UFormField :label="t('guests.form.company')">
      <UInput v-model="draft.company" name="company" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <UFormField :label="t('guests.form.email')">
      <UInput v-model="draft.email" inputmode="email" autocapitalize="off" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <UFormField :label="t('guests.form.ticketType')">
      <UInput v-model="draft.ticketType" :list="typesId" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <slot />
    <CheckField v-model="draft.shares" :label="t('guests.form.shares')" class="sm:col-span-2" />
    <datalist :id="typesId"><option v-for="name in ticketTypes" :key="name" :value="name" /></datalist>
  </div>
</template>
