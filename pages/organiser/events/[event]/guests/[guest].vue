<script setup lang="ts">
// A guest's address, and `guests/new`, open their side panel.
definePageMeta({
  redirect: ({ params }) => ({ path: `/organiser/events/${params.event}/guests`, query: { open: params.guest } }),
})
</script>

<template>
  <div />
</template>
