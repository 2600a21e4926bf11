<script setup lang="ts">
import { useScannerTask } from '~/components/scanner/library'
import type { Device } from '~/scanner/hardware/devices'
import { useHardwareStore } from '~/stores/hardware'

const BAUD_RATES = ['9600', '19200', '38400', '57600', '115200']

const hardware = useHardwareStore()
const task = useScannerTask((work: () => Promise<void>) => work())
const [hasHid, hasSerial] = ['hid' in navigator, 'serial' in navigator]

function nameOf({ kind, name }: Device): string {
  if (kind === 'hid') return name || t('handScanner.devices.unnamed')
  return t('handScanner.devices.serialPort', { ids: name }).trim()
}
</script>

<template>
  <PageSection :title="t('handScanner.devices.title')" :text="t('handScanner.devices.hint')">
    <ul v-if="hardware.devices.length > 0" class="rows">
      <li v-for="(device, index) in hardware.devices" :key="index" data-testid="scanner-link" class="flex items-center gap-3">
        <div class="grow">
          <p class="font-semibold text-highlighted">{{ nameOf(device) }}</p>
          <p :class="device.fault ? 'text-error' : 'text-muted'" class="text-sm">
            {{ device.fault ? t(`handScanner.deviceFault.${device.fault}`) : t('handScanner.devices.connected') }}
          </p>
        </div>
        <UButton
          :label="t('handScanner.devices.forget')"
          color="neutral"
          variant="ghost"
          class="shrink-0"
          @click="task.run(device.forget)"
        />
      </li>
    </ul>
    <FailureNote :message="task.error" />
    <UButton
      v-if="hasHid"
      :label="t('handScanner.devices.connectHid')"
      variant="subtle"
      block
      @click="task.run(() => hardware.connect('hid'))"
    />
    <template v-if="hasSerial">
      <UButton
        :label="t('handScanner.devices.connectSerial')"
        variant="subtle"
        block
        @click="task.run(() => hardware.connect('serial'))"
      />
      <NativeSelect
        :label="t('handScanner.devices.speed')"
        :options="BAUD_RATES.map(rate => ({ id: rate, name: t('handScanner.devices.baud', { rate }) }))"
        :model-value="String(hardware.settings.baudRate)"
        @update:model-value="hardware.settings.baudRate = Number($event)"
      />
    </template>
    <p v-if="!hasHid && !hasSerial">{{ t('handScanner.devices.unsupported') }}</p>
  </PageSection>
</template>
