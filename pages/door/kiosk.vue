<script setup lang="ts">
import { useKioskStore } from '~/stores/kiosk'

useHead({ title: 'Self-service kiosk' })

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
  <PageBody title="Self-service kiosk" back="/phone">
    <p>Guests show their own badge. They see no other names, and can reach no other screen without the PIN.</p>
    <form class="space-y-4" @submit.prevent="start">
      <PinField v-model="pin" label="Choose a PIN" />
      <CheckField v-model="facesGuest" label="Use the front camera" />
      <UButton type="submit" label="Start the kiosk" block />
    </form>
    <p class="text-sm text-muted">
      A page cannot block the home button. For that, switch on Guided Access on an iPad, or app pinning on Android.
    </p>
  </PageBody>
</template>
