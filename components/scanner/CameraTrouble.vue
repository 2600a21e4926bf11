<script setup lang="ts">
import type { CameraFailure } from '~/scanner/camera/failure'

defineProps<{ failure: CameraFailure }>()
defineEmits<{ retry: [] }>()
</script>

<template>
  <section role="alert" data-testid="camera-trouble" :data-failure="failure" class="card mx-auto max-w-md space-y-3">
    <h2 class="flex items-center gap-2 text-lg font-semibold text-highlighted">
      <UIcon name="i-lucide-camera-off" class="size-6 shrink-0" />
      {{ t(`camera.failure.${failure}.title`) }}
    </h2>
    <p>
      {{ t(`camera.failure.${failure}.remedy`) }}
      <slot>{{ t('camera.alternatives') }}</slot>
    </p>
    <UButton v-if="failure === 'insecure'" :label="t('camera.mendHttps')" to="/trust" external block />
    <UButton v-else :label="t('camera.retry')" block @click="$emit('retry')" />
    <NuxtLink to="/diagnostics" class="flex min-h-11 items-center justify-center text-sm underline">
      {{ t('camera.findOutMore') }}
    </NuxtLink>
  </section>
</template>
