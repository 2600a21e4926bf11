<script setup lang="ts">
useHead({ title: 'Hand scanner' })
</script>

<template>
  <PageBody title="Hand scanner" back="/phone">
    <p>A scanner that types like a keyboard needs no set-up: plug it in or pair it, and scan.</p>
    <ScannerTrial />
    <ScannerDevices />
    <ScannerSettings />
  </PageBody>
</template>
