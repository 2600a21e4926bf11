<script setup lang="ts">
import type { Contact } from '#shared/codes/contact'

defineProps<{ contact: Contact }>()
</script>

<template>
  <div>
    <p v-for="(line, index) in [contact.company, contact.email, contact.phone].filter(Boolean)" :key="index">{{ line }}</p>
  </div>
</template>
