<script setup lang="ts">
import { useKioskStore } from '~/stores/kiosk'

useHead({ title: () => t('kiosk.setup.title') })

const kiosk = useKioskStore()
const pin = ref('')
const facesGuest = ref(true)

async function start(): Promise<void> {
  kiosk.start({ pin: pin.value, facesGuest: facesGuest.value })
  // An iPhone has no full screen for pages.
  document.documentElement.requestFullscreen?.().catch(() => undefined)
  await navigateTo('/kiosk', { replace: true })
}
</script>

<template>
  <PageBody :title="t('kiosk.setup.title')" back="/phone">
    <p>{{ t('kiosk.setup.text') }}</p>
    <form class="space-y-4" @submit.prevent="start">
      <PinField v-model="pin" :label="t('kiosk.setup.pin')" />
      <CheckField v-model="facesGuest" :label="t('kiosk.setup.frontCamera')" />
      <UButton type="submit" :label="t('kiosk.setup.start')" block />
    </form>
    <p class="text-sm text-muted">
      {{ t('kiosk.setup.homeButton') }}
    </p>
  </PageBody>
</template>
