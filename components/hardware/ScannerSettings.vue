<script setup lang="ts">
import { SYMBOLOGIES, type Symbology } from '#shared/codes/formats'
import { LIMITS } from '#shared/limits'
import { compilePattern } from '~/scanner/hardware/allowed'
import { defaultSettings, GAP_MS } from '~/scanner/hardware/settings'
import { useHardwareStore } from '~/stores/hardware'

const PATTERN_EXAMPLE = String.raw`TICKET-\d{6}`
const NUMBERS = [
  { key: 'gapMs', ...GAP_MS },
  { key: 'minLength', min: 2, max: LIMITS.codeLength },
] as const
const layouts = computed(
  () =>
    [
      { id: '', name: t('handScanner.settings.unknownLayout') },
      { id: 'us', name: t('handScanner.settings.usLayout') },
      { id: 'device', name: t('handScanner.settings.deviceLayout') },
    ] as const,
)

const { settings } = storeToRefs(useHardwareStore())
const faults = reactive<Record<string, string | undefined>>({})
const patternFault = computed(() => (compilePattern(settings.value.pattern) ? undefined : t('handScanner.settings.badPattern')))

function setNumber({ key, min, max }: (typeof NUMBERS)[number], typed: unknown): void {
  const value = Number(typed)
  const fits = Number.isInteger(value) && value >= min && value <= max
  faults[key] = fits ? undefined : t('handScanner.settings.notInRange', { min, max })
  if (fits) settings.value[key] = value
}

function toggle(symbology: Symbology): void {
  const chosen = settings.value.symbologies
  settings.value.symbologies = chosen.includes(symbology) ? chosen.filter(other => other !== symbology) : [...chosen, symbology]
}
</script>

<template>
  <PageSection :title="t('handScanner.settings.title')" :text="t('handScanner.settings.hint')">
    <div class="grid grid-cols-2 gap-3">
      <UFormField :label="t('handScanner.settings.prefix')"><UInput v-model="settings.prefix" autocapitalize="off" /></UFormField>
      <UFormField :label="t('handScanner.settings.suffix')"><UInput v-model="settings.suffix" autocapitalize="off" /></UFormField>
      <UFormField
        v-for="number in NUMBERS"
        :key="number.key"
        :label="t(`handScanner.settings.${number.key}`)"
        :error="faults[number.key]"
      >
        <UInput :model-value="settings[number.key]" type="number" @update:model-value="setNumber(number, $event)" />
      </UFormField>
    </div>
    <NativeSelect v-model="settings.layout" :label="t('handScanner.settings.layout')" :options="layouts" />
  </PageSection>
  <PageSection :title="t('handScanner.settings.allowed')" :text="t('handScanner.settings.allowedHint')">
    <div class="flex flex-wrap gap-2">
      <ChoiceChip v-for="id in SYMBOLOGIES" :key="id" :is-on="settings.symbologies.includes(id)" @click="toggle(id)">
        {{ t(`scanner.symbology.${id}`) }}
      </ChoiceChip>
    </div>
    <UFormField :label="t('handScanner.settings.pattern')" :help="t('handScanner.settings.patternHelp')" :error="patternFault">
      <UInput v-model="settings.pattern" :placeholder="PATTERN_EXAMPLE" autocapitalize="off" spellcheck="false" />
    </UFormField>
    <UButton
      :label="t('handScanner.settings.reset')"
      color="neutral"
      variant="subtle"
      block
      @click="void (settings = defaultSettings())"
    />
  </PageSection>
</template>
