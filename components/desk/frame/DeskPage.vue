<script setup lang="ts">
/**
 * A desk page's frame: its title, a line of help, and in `#actions` its buttons, of which one is primary.
 * `back` is the path of the list that a page such as Import belongs to. `isNarrow` suits a form.
 */
const { title, text = '', back = '' } = defineProps<{ title: string; text?: string; back?: string; isNarrow?: boolean }>()
useHead({ title: () => title })
</script>

<template>
  <div :class="{ 'max-w-3xl': isNarrow }" class="flex w-full min-w-0 flex-col gap-5">
    <div class="flex flex-wrap items-center gap-x-2 gap-y-3">
      <BackButton v-if="back" :to="back" class="self-start" />
      <div class="min-w-32 flex-1" :class="{ 'basis-64': text }">
        <h1 class="text-xl/9 font-semibold tracking-tight text-highlighted">{{ title }}</h1>
        <p v-if="text" class="max-w-3xl text-sm text-muted">{{ text }}</p>
      </div>
      <div v-if="$slots.actions" class="flex flex-wrap items-center gap-2"><slot name="actions" /></div>
    </div>
    <slot />
  </div>
</template>
