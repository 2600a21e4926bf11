<script setup lang="ts">
defineProps<{ title: string; back?: string; isWide?: boolean }>()
</script>

<template>
  <div :class="isWide ? 'max-w-6xl' : 'max-w-xl'" class="mx-auto flex w-full grow flex-col gap-4 p-4 lg:p-8">
    <div class="flex flex-wrap items-center gap-2">
      <BackButton v-if="back" :to="back" />
      <h1 class="grow text-2xl font-bold text-highlighted">{{ title }}</h1>
      <slot name="actions" />
    </div>
    <slot />
  </div>
</template>
