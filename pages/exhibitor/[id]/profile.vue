<script setup lang="ts">
import { useOwnStand } from '~/components/leads/useLeads'

useHead({ title: () => t('stand.profile.title') })
const { page, profile } = useOwnStand()
</script>

<template>
  <PageBody :title="t('stand.profile.title')" :back="`${page}/stand`">
    <ProfileForm v-if="profile" :profile />
    <p v-else role="status" class="text-muted">{{ t('stand.profile.waiting') }}</p>
  </PageBody>
</template>
