<script setup lang="ts">
import { LIMITS } from '#shared/limits'

/** Adds a name to a list of choices, inside a form that Enter must not send. */
defineProps<{ label: string; action: string }>()
const emit = defineEmits<{ add: [name: string] }>()
const typed = ref('')

function add(): void {
  if (typed.value.trim()) emit('add', typed.value.trim())
  typed.value = ''
}
</script>

<template>
  <div class="flex max-w-md gap-2">
    <UInput
      v-model="typed"
      :aria-label="label"
      :placeholder="label"
      :maxlength="LIMITS.nameLength"
      @keydown.enter.prevent="add"
    />
    <UButton :label="action" color="neutral" variant="outline" class="shrink-0" @click="add" />
  </div>
</template>
