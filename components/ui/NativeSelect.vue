<script setup lang="ts" generic="T extends string">
defineProps<{ label: string; options: readonly { id: T; name: string }[] }>()
const chosen = defineModel<T>()
const id = useId()
</script>

<template>
  <div class="min-w-0">
    <label :for="id" class="mb-1 block font-medium">{{ label }}</label>
    <select
      :id
      v-model="chosen"
      class="min-h-11 w-full rounded-md bg-default px-3 text-highlighted ring ring-accented ring-inset"
    >
      <option v-for="option in options" :key="option.id" :value="option.id">{{ option.name }}</option>
    </select>
  </div>
</template>
