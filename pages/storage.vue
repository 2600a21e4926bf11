<script setup lang="ts">
import { usePhoneStore } from '~/stores/phone'

// Stands in for any screen that must know who this phone is, until its storage answers.
definePageMeta({ layout: false })
useHead({ title: () => t('storage.title') })

const phone = usePhoneStore()
const { hash } = useRoute()
const next = /^#\/(?![/\\])/.test(hash) ? hash.slice(1) : '/'
const reload = () => location.reload()

watchEffect(() => phone.isLoaded && navigateTo(next, { replace: true }))
</script>

<template>
  <main data-testid="storage-wait" class="flex h-dvh items-center">
    <EmptyState v-if="!phone.storageFault" icon="i-lucide-hourglass" :title="t('storage.opening')" role="status" />
    <EmptyState v-else icon="i-lucide-triangle-alert" :title="t('storage.failed')" :text="phone.storageFault" role="alert">
      <p>{{ t('storage.advice') }}</p>
      <UButton :label="t('common.tryAgain')" icon="i-lucide-rotate-cw" @click="reload" />
    </EmptyState>
  </main>
</template>
