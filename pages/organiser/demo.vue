<script setup lang="ts">
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

definePageMeta({ layout: false })

const phone = usePhoneStore()
const kit = useRemote(() => phone.api('GET /demo'))
</script>

<template>
  <DeskFrame>
    <DeskPage :title="t('demo.title')" back="/organiser">
      <FailureNote :message="kit.error" />
      <DemoSamples v-if="kit.data" :kit="kit.data" />
    </DeskPage>
  </DeskFrame>
</template>
