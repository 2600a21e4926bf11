<script setup lang="ts">
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('demo.pageTitle') })
const phone = usePhoneStore()
const kit = useRemote(() => phone.api('GET /demo'))
</script>

<template>
  <PageBody :title="t('demo.title')" back="/organiser" is-wide>
    <FailureNote :message="kit.error" />
    <DemoSamples v-if="kit.data" :kit="kit.data" />
  </PageBody>
</template>
