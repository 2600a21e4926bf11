<script setup lang="ts">
import { useInstallStore } from '~/stores/install'

defineProps<{ title: string }>()
const install = useInstallStore()
</script>

<template>
  <PageSection :title data-testid="install-help" class="card">
    <p><slot /></p>
    <UButton v-if="install.prompt" :label="t('phone.install.button')" icon="i-lucide-download" block @click="install.install" />
    <ol v-else-if="install.isIos" class="list-decimal pl-6">
      <i18n-t keypath="phone.install.iosShare" tag="li" scope="global">
        <template #icon><UIcon name="i-lucide-share" class="inline-block size-4" /></template>
      </i18n-t>
      <li>{{ t('phone.install.iosAdd') }}</li>
      <li>{{ t('phone.install.iosOpen') }}</li>
    </ol>
    <p v-else>{{ t('phone.install.menu') }}</p>
  </PageSection>
</template>
