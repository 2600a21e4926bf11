<script setup lang="ts">
import { isAllowed, symbologiesOf } from '~/scanner/hardware/allowed'
import type { Burst } from '~/scanner/hardware/bursts'
import { listenToKeyboard } from '~/scanner/hardware/keyboard'
import { readingsOf } from '~/scanner/hardware/readings'
import { GAP_MS } from '~/scanner/hardware/settings'
import { findSettings, TEST_CODE } from '~/scanner/hardware/trial'
import type { Read } from '~/scanner/read'
import { useHardwareStore } from '~/stores/hardware'

const WORDS = { prefix: 'prefix', suffix: 'suffix', gapMs: 'gap in ms', minLength: 'minimum length', layout: 'layout' }

const hardware = useHardwareStore()
const expected = ref(TEST_CODE)
const last = shallowRef<{ read?: Read; burst?: Burst; fault?: string }>({})
const trial = useTemplateRef('trial')
watch(last, () => trial.value?.scrollIntoView({ block: 'nearest' }), { flush: 'post' })

// It must hear the scanner that the present settings miss, but leave alone what is typed into them.
const lenient = () =>
  document.activeElement instanceof HTMLInputElement
    ? hardware.settings
    : { ...hardware.settings, gapMs: GAP_MS.most, minLength: 2 }
onScopeDispose(listenToKeyboard(lenient, burst => (last.value = { burst, read: { ...burst, source: 'keyboard' } })))
onScopeDispose(hardware.attend({ onRead: read => (last.value = { read }), onFault: fault => (last.value = { fault }) }))

const found = computed(() => (last.value.burst ? findSettings(last.value.burst, expected.value, hardware.settings) : {}))
const advice = computed(() =>
  Object.entries(found.value)
    .map(([key, value]) => `${WORDS[key as keyof typeof WORDS]} ${JSON.stringify(value)}`)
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
    Code: reading.value.text,
    [reading.value.symbology ? 'Symbology' : 'Fits']: kinds.map(kind => t(`scanner.symbology.${kind}`)).join(', '),
    Allowed: isAllowed(reading.value, hardware.settings),
    ...(burst && { 'Gap between keys': `${Math.round(burst.gapMs)} ms`, 'Ends with': burst.ending }),
  }
})
</script>

<template>
  <PageSection title="Scan to test" text="Scan this code with the hand scanner, or any other. Nobody is checked in.">
    <QrCode :text="TEST_CODE" label="Test code" class="mx-auto size-40" />
    <div ref="trial" data-testid="scanner-trial" aria-live="polite" class="space-y-3">
      <FailureNote :message="last.fault" />
      <template v-if="facts">
        <FactList :facts />
        <Gs1Fields v-if="reading?.gs1" :text="reading.text" />
        <template v-if="advice">
          <p class="font-medium text-highlighted">This scanner needs: {{ advice }}.</p>
          <UButton label="Use these settings" block @click="void Object.assign(hardware.settings, found)" />
        </template>
        <p v-else class="font-medium text-highlighted">The scanner is heard with the present settings.</p>
      </template>
    </div>
    <UFormField
      label="What the code says"
      help="If the scanner cannot read a screen, type a printed code, press Enter and scan it."
    >
      <UInput v-model="expected" autocapitalize="off" spellcheck="false" @keydown.enter="$event.target.blur()" />
    </UFormField>
  </PageSection>
</template>
