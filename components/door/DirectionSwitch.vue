<script setup lang="ts">
import { useDoorStore } from '~/stores/door'

const door = useDoorStore()
const CHOICES = [
  { id: 'in', look: 'has-checked:bg-white has-checked:text-black' },
  { id: 'out', look: 'has-checked:bg-blue-700' },
] as const
</script>

<template>
  <fieldset :aria-label="t('door.direction.label')" class="flex rounded-full bg-black/60 text-sm font-semibold text-white">
    <label
      v-for="{ id, look } in CHOICES"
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
      {{ t(`door.direction.${id}`) }}
    </label>
  </fieldset>
</template>
