<script setup lang="ts">
import { ENTRY_RULES, type EntryRule } from '#shared/admission/model'

const entry = defineModel<EntryRule>({ required: true })
const group = useId()
</script>

<template>
  <fieldset>
    <legend class="mb-1 text-sm font-medium">{{ t('gates.howOften') }}</legend>
    <div class="grid gap-2 sm:grid-cols-2">
      <label
        v-for="rule in ENTRY_RULES"
        :key="rule"
        class="flex cursor-pointer gap-3 rounded-lg p-3 text-sm ring ring-default has-checked:bg-primary/5 has-checked:ring-primary"
      >
        <input v-model="entry" type="radio" :name="group" :value="rule" class="size-5 shrink-0 accent-primary" />
        <span>
          <span class="block font-medium text-highlighted">{{ t(`gates.entry.${rule}`) }}</span>
          <span class="text-muted">{{ t(`gates.entryHelp.${rule}`) }}</span>
        </span>
      </label>
    </div>
  </fieldset>
</template>
