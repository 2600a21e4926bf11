<script setup lang="ts">
import { typedCode, type ParsedBroadcast } from '#shared/broadcast/model'
import { useInstallStore } from '~/stores/install'

const { broadcast } = defineProps<{ broadcast: ParsedBroadcast }>()

const BLUETOOTH_SETTINGS = 'intent:#Intent;action=android.settings.BLUETOOTH_SETTINGS;end'
const isAndroid = /Android/.test(navigator.userAgent)
const { isIos } = useInstallStore()

const steps = computed(() => {
  const code = typedCode(broadcast)
  const choose =
    broadcast.code && !code
      ? `Choose to scan a QR code there, and scan the sign's code for Bluetooth settings.`
      : `Choose “${broadcast.name}”${broadcast.encrypted ? ` and enter the code${code ? ` “${code}”` : ''}` : ''}.`
  return isAndroid
    ? [
        'Connect your Auracast earbuds or hearing aids to this phone.',
        'In the Bluetooth settings, open them and look for “Audio sharing”, “Find an audio stream” or “Listen to Auracast broadcast”.',
        choose,
      ]
    : ['Open the app of your Auracast earbuds or hearing aids.', 'Look for “Auracast”, “Broadcasts” or “Audio streams”.', choose]
})
</script>

<template>
  <PageSection
    :title="isAndroid ? 'Join in Bluetooth settings' : 'Join in the app of your earbuds or hearing aids'"
    data-testid="join-steps"
  >
    <p v-if="isIos">On an iPhone or iPad, a web page cannot reach earbuds or hearing aids. Their app can.</p>
    <ol class="list-decimal space-y-2 pl-6 text-lg">
      <li v-for="step in steps" :key="step">{{ step }}</li>
    </ol>
    <template v-if="isAndroid">
      <a
        :href="BLUETOOTH_SETTINGS"
        class="sticky bottom-3 flex min-h-12 items-center justify-center gap-2 rounded-md bg-primary font-medium text-inverted"
      >
        <UIcon name="i-lucide-bluetooth" class="size-6" />
        Open Bluetooth settings
      </a>
      <p class="text-sm text-muted">
        If nothing opens, go to Settings yourself. If no such entry is there, use the app of your earbuds or hearing aids.
      </p>
    </template>
    <p class="text-sm text-muted">If yours have no Auracast, ask the staff about a receiver to borrow or a hearing loop.</p>
  </PageSection>
</template>
