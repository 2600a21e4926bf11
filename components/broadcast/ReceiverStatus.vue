<script setup lang="ts">
import { useReceiverStore } from '~/stores/receiver'

const receiver = useReceiverStore()

const shown = computed(() => {
  const { status, target, receiver: device } = receiver.report
  if (status.step === 'idle') return undefined
  if (status.step === 'failed') {
    const [title, text] = [t(`receiver.failure.${status.reason}.title`), t(`receiver.failure.${status.reason}.remedy`)]
    return { title, text, icon: 'i-lucide-triangle-alert', look: 'bg-amber-300 text-black' }
  }
  const title = t(`receiver.step.${status.step}`)
  const names = { name: target?.name ?? '', receiver: device?.name ?? '' }
  const text = device && t(device.name ? 'receiver.playingOn' : 'receiver.playingOnUnnamed', names)
  return status.step === 'playing'
    ? { title, text, icon: 'i-lucide-volume-2', look: 'bg-green-700 text-white' }
    : { title, text, icon: 'i-lucide-bluetooth', look: 'bg-elevated text-highlighted' }
})
</script>

<template>
  <div
    data-testid="receiver-status"
    :data-step="receiver.report.status.step"
    :data-reason="receiver.report.status.step === 'failed' ? receiver.report.status.reason : undefined"
    :class="shown?.look"
    class="flex items-start gap-3 rounded-xl p-4"
  >
    <UIcon v-if="shown" :name="shown.icon" class="size-8 shrink-0" />
    <div>
      <p class="text-xl font-semibold">{{ shown?.title }}</p>
      <p>{{ shown?.text }}</p>
    </div>
  </div>
</template>
