<script setup lang="ts">
import { LIMITS } from '#shared/limits'

const fields = defineModel<{ heading: string; text: string }[]>({ required: true })
</script>

<template>
  <fieldset class="min-w-0 space-y-2">
    <legend class="text-sm font-medium">{{ t('guests.extra.title') }}</legend>
    <div v-for="(field, index) in fields" :key="index" class="grid grid-cols-[2fr_3fr_auto] items-start gap-2">
      <UInput
        v-model="field.heading"
        :aria-label="t('guests.extra.headingOf', { number: index + 1 })"
        :placeholder="t('guests.extra.heading')"
        required
        :maxlength="LIMITS.nameLength"
      />
      <UTextarea
        v-model="field.text"
        :aria-label="field.heading || t('guests.extra.field', { number: index + 1 })"
        :rows="1"
        autoresize
        :maxlength="LIMITS.noteLength"
        :ui="{ base: 'min-h-11' }"
      />
      <UButton
        icon="i-lucide-x"
        :aria-label="t('guests.extra.remove', { number: index + 1 })"
        color="neutral"
        variant="ghost"
        @click="void (fields = fields.toSpliced(index, 1))"
      />
    </div>
    <UButton
      :label="t('guests.extra.add')"
      icon="i-lucide-plus"
      color="neutral"
      variant="outline"
      @click="void (fields = [...fields, { heading: '', text: '' }])"
    />
  </fieldset>
</template>
