<script setup lang="ts">
useHead({ titleTemplate: title => (title && title !== 'Foyer' ? `${title} · Foyer` : 'Foyer') })
</script>

<template>
  <NuxtLayout>
    <NuxtPage />
  </NuxtLayout>
  <SaveFileDialog />
</template>
