<script setup lang="ts">
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: 'Demo' })
const phone = usePhoneStore()
const kit = useRemote(() => phone.api('GET /demo'))
</script>

<template>
  <PageBody title="Demo fair" back="/organiser" is-wide>
    <FailureNote :message="kit.error" />
    <DemoSamples v-if="kit.data" :kit="kit.data" />
  </PageBody>
</template>
