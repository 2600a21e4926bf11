<script setup lang="ts">
import type { PublicStand } from '#shared/api/stands'

defineProps<{ stand: PublicStand }>()
</script>

<template>
  <div v-if="stand.about || stand.website">
    <p class="whitespace-pre-wrap">{{ stand.about }}</p>
    <a
      v-if="stand.website"
      :href="stand.website"
      target="_blank"
      rel="noopener noreferrer"
      class="inline-block py-2 text-primary underline"
    >
      {{ stand.website }}
    </a>
  </div>
</template>
