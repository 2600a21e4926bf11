<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { SYMBOLOGIES, type Symbology } from '#shared/codes/formats'
import { compilePattern } from '~/scanner/hardware/allowed'
import { defaultSettings, GAP_MS } from '~/scanner/hardware/settings'
import { useHardwareStore } from '~/stores/hardware'

const NUMBERS = [
  { key: 'gapMs', label: 'Gap between keys, ms', ...GAP_MS },
  { key: 'minLength', label: 'Minimum length', least: 2, most: LIMITS.codeLength },
] as const
const LAYOUTS = [
  { id: '', name: 'Not known yet' },
  { id: 'us', name: 'US' },
  { id: 'device', name: 'The same as this device' },
] as const

const { settings } = storeToRefs(useHardwareStore())
const faults = reactive<Record<string, string | undefined>>({})
const patternFault = computed(() =>
  compilePattern(settings.value.pattern) ? undefined : 'This is no regular expression, so it is ignored.',
)

function setNumber({ key, least, most }: (typeof NUMBERS)[number], typed: unknown): void {
  const value = Number(typed)
  const fits = Number.isInteger(value) && value >= least && value <= most
  faults[key] = fits ? undefined : `Give a whole number from ${least} to ${most}.`
  if (fits) settings.value[key] = value
}

function toggle(symbology: Symbology): void {
  const chosen = settings.value.symbologies
  settings.value.symbologies = chosen.includes(symbology) ? chosen.filter(other => other !== symbology) : [...chosen, symbology]
}
</script>

<template>
  <PageSection title="Settings" text="Enter, Tab and identifiers such as ]Q1 need none.">
    <div class="grid grid-cols-2 gap-3">
      <UFormField label="Prefix"><UInput v-model="settings.prefix" autocapitalize="off" /></UFormField>
      <UFormField label="Suffix"><UInput v-model="settings.suffix" autocapitalize="off" /></UFormField>
      <UFormField v-for="number in NUMBERS" :key="number.key" :label="number.label" :error="faults[number.key]">
        <UInput :model-value="settings[number.key]" type="number" @update:model-value="setNumber(number, $event)" />
      </UFormField>
    </div>
    <NativeSelect v-model="settings.layout" label="The scanner's keyboard layout" :options="LAYOUTS" />
  </PageSection>
  <PageSection title="Allowed codes" text="With nothing chosen, a hand scanner may send any code.">
    <div class="flex flex-wrap gap-2">
      <ChoiceChip v-for="id in SYMBOLOGIES" :key="id" :is-on="settings.symbologies.includes(id)" @click="toggle(id)">
        {{ t(`scanner.symbology.${id}`) }}
      </ChoiceChip>
    </div>
    <UFormField label="Your own pattern" help="A regular expression for the whole code." :error="patternFault">
      <UInput v-model="settings.pattern" placeholder="TICKET-\d{6}" autocapitalize="off" spellcheck="false" />
    </UFormField>
    <UButton label="Reset all settings" color="neutral" variant="subtle" block @click="void (settings = defaultSettings())" />
  </PageSection>
</template>
