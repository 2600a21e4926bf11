<script setup lang="ts">
import type { RosterGuest } from '#shared/admission/model'

/** The extra fields that the organiser chose for doors, such as a shirt size. */
defineProps<{ answers: RosterGuest['answers'] }>()
</script>

<template>
  <dl v-if="answers?.length" data-testid="answers" class="flex flex-wrap gap-1.5">
    <div v-for="{ field, value } in answers" :key="field" class="rounded-lg px-2 py-0.5 ring ring-current/40 ring-inset">
      <dt class="me-1.5 inline text-sm">{{ field }}</dt>
      <dd class="inline font-bold">{{ value }}</dd>
    </div>
  </dl>
</template>
