<script setup lang="ts">
import { typedCode, type ParsedBroadcast } from '#shared/broadcast/model'
import { useInstallStore } from '~/stores/install'

const { broadcast } = defineProps<{ broadcast: ParsedBroadcast }>()

const BLUETOOTH_SETTINGS = 'intent:#Intent;action=android.settings.BLUETOOTH_SETTINGS;end'
const isAndroid = /Android/.test(navigator.userAgent)
const { isIos } = useInstallStore()

const lastStep = computed(() => {
  const [name, code] = [broadcast.name ?? '', typedCode(broadcast)]
  if (code) return t('broadcast.steps.chooseWithCode', { name, code })
  if (broadcast.code) return t('broadcast.steps.scanCode')
  return t(broadcast.encrypted ? 'broadcast.steps.chooseWithUnknownCode' : 'broadcast.steps.choose', { name })
})
const steps = computed(() =>
  isAndroid
    ? [t('broadcast.steps.connect'), t('broadcast.steps.findInSettings'), lastStep.value]
    : [t('broadcast.steps.openApp'), t('broadcast.steps.findInApp'), lastStep.value],
)
</script>

<template>
  <PageSection :title="isAndroid ? t('broadcast.steps.settingsTitle') : t('broadcast.steps.appTitle')" data-testid="join-steps">
    <p v-if="isIos">{{ t('broadcast.steps.onIos') }}</p>
    <ol class="list-decimal space-y-2 pl-6 text-lg">
      <li v-for="step in steps" :key="step">{{ step }}</li>
    </ol>
    <template v-if="isAndroid">
      <a
        :href="BLUETOOTH_SETTINGS"
        class="sticky bottom-3 flex min-h-12 items-center justify-center gap-2 rounded-md bg-primary font-medium text-inverted"
      >
        <UIcon name="i-lucide-bluetooth" class="size-6" />
        {{ t('broadcast.steps.openSettings') }}
      </a>
      <p class="text-sm text-muted">
        {{ t('broadcast.steps.settingsHint') }}
      </p>
    </template>
    <p class="text-sm text-muted">{{ t('broadcast.steps.noAuracast') }}</p>
  </PageSection>
</template>
