<script setup lang="ts">
import { useInstallStore } from '~/stores/install'

defineProps<{ title: string }>()
const install = useInstallStore()
</script>

<template>
  <PageSection :title data-testid="install-help" class="card">
    <p><slot /></p>
    <UButton v-if="install.prompt" label="Install Foyer" icon="i-lucide-download" block @click="install.install" />
    <ol v-else-if="install.isIos" class="list-decimal pl-6">
      <li>
        In Safari, tap Share
        <UIcon name="i-lucide-share" class="inline-block size-4" />
        .
      </li>
      <li>Choose “Add to Home Screen”.</li>
      <li>Open Foyer from the home screen.</li>
    </ol>
    <p v-else>Open the browser's menu and choose “Install app” or “Add to Home screen”.</p>
  </PageSection>
</template>
