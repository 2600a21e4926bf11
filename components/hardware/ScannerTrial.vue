<script setup lang="ts">
import { isAllowed, symbologiesOf } from '~/scanner/hardware/allowed'
import type { Burst } from '~/scanner/hardware/bursts'
import type { ReadFault } from '~/scanner/hardware/devices'
import { listenToKeyboard } from '~/scanner/hardware/keyboard'
import { readingsOf } from '~/scanner/hardware/readings'
import { GAP_MS } from '~/scanner/hardware/settings'
import { findSettings, TEST_CODE, type FoundSettings } from '~/scanner/hardware/trial'
import type { Read } from '~/scanner/read'
import { useHardwareStore } from '~/stores/hardware'

const hardware = useHardwareStore()
const expected = ref(TEST_CODE)
const last = shallowRef<{ read?: Read; burst?: Burst; fault?: ReadFault }>({})
const trial = useTemplateRef('trial')
watch(last, () => trial.value?.scrollIntoView({ block: 'nearest' }), { flush: 'post' })

// It must hear the scanner that the current settings miss, but leave alone what is typed into them.
const lenient = () =>
  document.activeElement instanceof HTMLInputElement
    ? hardware.settings
    : { ...hardware.settings, gapMs: GAP_MS.max, minLength: 2 }
onScopeDispose(listenToKeyboard(lenient, burst => (last.value = { burst, read: { ...burst, source: 'keyboard' } })))
onScopeDispose(hardware.subscribe({ onRead: read => (last.value = { read }), onFault: fault => (last.value = { fault }) }))

const found = computed(() => (last.value.burst ? findSettings(last.value.burst, expected.value, hardware.settings) : {}))
const advice = computed(() =>
  Object.entries(found.value)
    .map(([key, value]) => t(`handScanner.trial.setting.${key as keyof FoundSettings}`, { value: JSON.stringify(value) }))
    .join(', '),
)
const reading = computed(
  () => last.value.read && readingsOf(last.value.read, { ...hardware.settings, ...found.value, symbologies: [], pattern: '' })[0],
)
const facts = computed(() => {
  const { burst } = last.value
  if (!reading.value) return undefined
  const kinds = symbologiesOf(reading.value).filter(kind => reading.value?.symbology || kind !== 'other')
  return {
    [t('handScanner.trial.code')]: reading.value.text,
    [reading.value.symbology ? t('handScanner.trial.symbology') : t('handScanner.trial.fits')]: kinds
      .map(kind => t(`scanner.symbology.${kind}`))
      .join(', '),
    [t('handScanner.trial.allowed')]: isAllowed(reading.value, hardware.settings),
    ...(burst && {
      [t('handScanner.trial.gap')]: t('scanner.milliseconds', { ms: Math.round(burst.gapMs) }),
      [t('handScanner.trial.endsWith')]: t(`handScanner.trial.ending.${burst.ending}`),
    }),
  }
})
</script>

<template>
  <PageSection :title="t('handScanner.trial.title')" :text="t('handScanner.trial.hint')">
    <QrCode :text="TEST_CODE" :label="t('handScanner.trial.testCode')" class="mx-auto size-40" />
    <div ref="trial" data-testid="scanner-trial" aria-live="polite" class="space-y-3">
      <FailureNote :message="last.fault && t(`handScanner.readFault.${last.fault}`)" />
      <template v-if="facts">
        <FactList :facts />
        <Gs1Fields v-if="reading?.gs1" :text="reading.text" />
        <template v-if="advice">
          <p class="font-medium text-highlighted">{{ t('handScanner.trial.needs', { settings: advice }) }}</p>
          <UButton :label="t('handScanner.trial.useSettings')" block @click="void Object.assign(hardware.settings, found)" />
        </template>
        <p v-else class="font-medium text-highlighted">{{ t('handScanner.trial.isHeard') }}</p>
      </template>
    </div>
    <UFormField :label="t('handScanner.trial.expected')" :help="t('handScanner.trial.expectedHelp')">
      <UInput v-model="expected" autocapitalize="off" spellcheck="false" @keydown.enter="$event.target.blur()" />
    </UFormField>
  </PageSection>
</template>
