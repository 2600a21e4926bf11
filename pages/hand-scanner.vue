<script setup lang="ts">
useHead({ title: () => t('handScanner.title') })
</script>

<template>
  <PageBody :title="t('handScanner.title')" back="/phone">
    <p>{{ t('handScanner.intro') }}</p>
    <ScannerTrial />
    <ScannerDevices />
    <ScannerSettings />
  </PageBody>
</template>
