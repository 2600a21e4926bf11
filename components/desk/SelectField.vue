<script setup lang="ts" generic="T extends string">
/** The desk's select, with its label. A long list can be searched. An option's `id` may be ''. Browser tests use `choose()`. */
const { options, help = '' } = defineProps<{
  label: string
  options: readonly { id: T; name: string }[]
  help?: string
  /** For a toolbar, where the chosen option says enough. */
  hidesLabel?: boolean
  disabled?: boolean
}>()
const chosen = defineModel<T>()

const SEARCH_FROM = 16

// Nuxt UI takes '' for "nothing chosen", so every value gets a prefix.
const items = computed(() => options.map(({ id, name }) => ({ value: `:${id}`, label: name })))
const value = computed({
  get: () => items.value.find(item => item.value === `:${chosen.value}`)?.value,
  set: item => (chosen.value = item?.slice(1) as T),
})
const look = { content: 'min-w-fit max-w-[calc(100vw-1rem)]' }
</script>

<template>
  <UFormField :label="hidesLabel ? undefined : label" :help class="min-w-0">
    <USelect v-if="items.length < SEARCH_FROM" v-model="value" :items :disabled :aria-label="label" :ui="look" class="w-full" />
    <USelectMenu
      v-else
      v-model="value"
      role="combobox"
      :items
      value-key="value"
      :disabled
      :aria-label="label"
      :ui="look"
      class="w-full"
    />
  </UFormField>
</template>
