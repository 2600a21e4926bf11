<script setup lang="ts">
import type { SettingsForm } from './useSettingsForm'

/** A section of the settings page. With a `form`, it offers Save once something has changed. */
defineProps<{ title: string; text?: string; form?: SettingsForm }>()
const headingId = useId()
</script>

<template>
  <section :aria-labelledby="headingId" class="grid max-w-5xl gap-x-10 gap-y-4 border-t border-default pt-5 md:grid-cols-3">
    <div>
      <h2 :id="headingId" class="font-semibold text-highlighted">{{ title }}</h2>
      <p v-if="text" class="mt-1 text-sm text-muted">{{ text }}</p>
    </div>
    <component :is="form ? 'form' : 'div'" class="min-w-0 space-y-4 md:col-span-2" @submit.prevent="form?.saving.run()">
      <slot />
      <div v-if="form?.hasChanges" class="sticky -bottom-4 space-y-3 bg-default py-3 sm:-bottom-6">
        <FormActions :label="t('common.save')" :saving="form.saving" @cancel="form.reset" />
      </div>
    </component>
  </section>
</template>
