<script setup lang="ts">
import { describeLanguage } from '#shared/broadcast-text'

const { code } = defineProps<{ code: string }>()
const language = computed(() => describeLanguage(code))
</script>

<template>
  <span>
    {{ language.name }}
    <bdi v-if="language.ownName" :lang="language.tag">({{ language.ownName }})</bdi>
  </span>
</template>
