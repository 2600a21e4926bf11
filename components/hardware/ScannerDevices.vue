<script setup lang="ts">
import { useTask } from '~/composables/useTask'
import { useHardwareStore } from '~/stores/hardware'

const SPEEDS = [9600, 19_200, 38_400, 57_600, 115_200].map(rate => ({ id: String(rate), name: `${rate} baud` }))

const hardware = useHardwareStore()
const task = useTask((work: () => Promise<void>) => work())
const [hasHid, hasSerial] = ['hid' in navigator, 'serial' in navigator]
</script>

<template>
  <PageSection title="HID POS and serial scanners" text="Connect one once. Foyer finds it again whenever it is plugged in.">
    <ul v-if="hardware.links.length > 0" class="rows">
      <li v-for="(link, index) in hardware.links" :key="index" data-testid="scanner-link" class="flex items-center gap-3">
        <div class="grow">
          <p class="font-semibold text-highlighted">{{ link.name }}</p>
          <p :class="link.fault ? 'text-error' : 'text-muted'" class="text-sm">{{ link.fault ?? 'Connected' }}</p>
        </div>
        <UButton label="Forget" color="neutral" variant="ghost" class="shrink-0" @click="task.run(link.forget)" />
      </li>
    </ul>
    <FailureNote :message="task.error" />
    <UButton v-if="hasHid" label="Connect by HID POS" variant="subtle" block @click="task.run(() => hardware.connect('hid'))" />
    <template v-if="hasSerial">
      <UButton label="Connect by serial port" variant="subtle" block @click="task.run(() => hardware.connect('serial'))" />
      <NativeSelect
        label="Serial speed"
        :options="SPEEDS"
        :model-value="String(hardware.settings.baudRate)"
        @update:model-value="hardware.settings.baudRate = Number($event)"
      />
    </template>
    <p v-if="!hasHid && !hasSerial">This browser cannot connect to them. Use Chrome or Edge on a computer, or keyboard mode.</p>
  </PageSection>
</template>
