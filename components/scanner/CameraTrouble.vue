<script setup lang="ts">
import type { CameraFailure } from '~/scanner/camera/failure'

defineProps<{ failure: CameraFailure }>()
defineEmits<{ retry: [] }>()

const TROUBLES: Record<CameraFailure, { title: string; remedy: string }> = {
  denied: {
    title: 'Camera permission was denied',
    remedy:
      'Allow the camera for this site: tap the icon beside the address, or on an iPhone open Settings, Apps, Safari, Camera.',
  },
  none: { title: 'No camera was found', remedy: 'Connect a camera, or open Foyer on a phone.' },
  in_use: { title: 'The camera is in use', remedy: 'Close the other app or tab that is using it, such as a video call.' },
  insecure: {
    title: 'The camera needs HTTPS',
    remedy: 'Browsers give no camera to a page on plain HTTP. Ask the organiser for the address that starts with https://.',
  },
  unsupported: {
    title: 'This browser has no camera access',
    remedy: 'Open Foyer in Safari, Chrome or Firefox, not inside another app.',
  },
  silent: { title: 'The camera gives no picture', remedy: 'Try again. If it stays dark, close Foyer and open it again.' },
  decoder: { title: 'The decoder did not start', remedy: 'Foyer keeps trying. It needs the network once, to fetch the decoder.' },
}
</script>

<template>
  <section role="alert" data-testid="camera-trouble" :data-failure="failure" class="card mx-auto max-w-md space-y-3">
    <h2 class="flex items-center gap-2 text-lg font-semibold text-highlighted">
      <UIcon name="i-lucide-camera-off" class="size-6 shrink-0" />
      {{ TROUBLES[failure].title }}
    </h2>
    <p>
      {{ TROUBLES[failure].remedy }}
      <slot>You can still type a code or choose a picture below.</slot>
    </p>
    <UButton v-if="failure === 'insecure'" label="How to mend this" to="/trust" external block />
    <UButton v-else label="Try the camera again" block @click="$emit('retry')" />
    <NuxtLink to="/diagnostics" class="flex min-h-11 items-center justify-center text-sm underline">Find out more</NuxtLink>
  </section>
</template>
