<script setup lang="ts">
import { useDoorStore } from '~/stores/door'

const door = useDoorStore()
const CHOICES = [
  { id: 'in', name: 'Entry', look: 'has-checked:bg-white has-checked:text-black' },
  { id: 'out', name: 'Exit', look: 'has-checked:bg-blue-700' },
] as const
</script>

<template>
  <fieldset aria-label="Direction" class="flex rounded-full bg-black/60 text-sm font-semibold text-white">
    <label
      v-for="{ id, name, look } in CHOICES"
      :key="id"
      :class="look"
      class="relative grid h-11 w-14 place-items-center rounded-full has-focus-visible:outline-2"
    >
      <input
        v-model="door.direction"
        type="radio"
        name="direction"
        :value="id"
        class="absolute inset-0 size-full cursor-pointer opacity-0"
      />
      {{ name }}
    </label>
  </fieldset>
</template>
