<script setup lang="ts">
import { useOwnStand } from '~/components/stand/useOwnStand'

useHead({ title: 'Profile' })
const { page, profile } = useOwnStand()
</script>

<template>
  <PageBody title="Profile" :back="`${page}/stand`">
    <ProfileForm v-if="profile" :profile />
    <p v-else role="status" class="text-muted">Waiting for the network…</p>
  </PageBody>
</template>
