<script setup lang="ts">
import { usePhoneStore } from '~/stores/phone'

// Stands in for any screen that must know who this phone is, until its storage answers.
definePageMeta({ layout: false })
useHead({ title: 'Storage' })

const phone = usePhoneStore()
const { hash } = useRoute()
const next = /^#\/(?![/\\])/.test(hash) ? hash.slice(1) : '/'
const reload = () => location.reload()

watchEffect(() => phone.isLoaded && navigateTo(next, { replace: true }))
</script>

<template>
  <main data-testid="storage-wait" class="flex h-dvh items-center">
    <EmptyState v-if="!phone.storageFault" icon="i-lucide-hourglass" title="Opening this phone's storage…" role="status" />
    <EmptyState v-else icon="i-lucide-triangle-alert" title="Foyer cannot scan yet" :text="phone.storageFault" role="alert">
      <p>If that does not help, close Foyer's other tabs or restart the phone. Do not clear its data: unsent scans are in it.</p>
      <UButton label="Try again" icon="i-lucide-rotate-cw" @click="reload" />
    </EmptyState>
  </main>
</template>
