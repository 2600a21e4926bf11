<script setup lang="ts">
import { broadcastCodeIn } from '#shared/broadcast/link'
import { DEFAULT_FORMATS } from '#shared/codes/formats'
import { usePhotoScan } from '~/components/scanner/usePhotoScan'

const emit = defineEmits<{ code: [uri: string] }>()

const pasted = ref('')
const isScanning = ref(false)
const fault = ref<string>()
const formats = [...DEFAULT_FORMATS]
const photo = usePhotoScan(
  () => formats,
  () => (fault.value = undefined),
  take,
)

function take({ text }: { text: string }): void {
  const uri = broadcastCodeIn(text)
  fault.value = uri ? undefined : t('broadcast.transmitter.noBroadcast')
  if (!uri) return
  isScanning.value = false
  pasted.value = ''
  emit('code', uri)
}
</script>

<template>
  <div class="space-y-3">
    <form class="flex items-end gap-2" @submit.prevent="take({ text: pasted })">
      <UFormField :label="t('broadcast.transmitter.code')" class="grow">
        <UInput
          v-model="pasted"
          required
          :placeholder="t('broadcast.transmitter.example')"
          autocomplete="off"
          :spellcheck="false"
          @paste.prevent="take({ text: (pasted = $event.clipboardData?.getData('text') ?? '') })"
        />
      </UFormField>
      <UButton type="submit" :label="t('broadcast.transmitter.read')" color="neutral" variant="subtle" class="shrink-0" />
    </form>
    <div class="flex flex-wrap items-start gap-2">
      <UButton
        :label="isScanning ? t('broadcast.transmitter.stopCamera') : t('broadcast.transmitter.scan')"
        icon="i-lucide-scan-line"
        color="neutral"
        variant="subtle"
        size="md"
        @click="void (isScanning = !isScanning)"
      />
      <FileButton
        accept="image/*"
        :label="t('broadcast.transmitter.fromPicture')"
        icon="i-lucide-image"
        color="neutral"
        variant="subtle"
        size="md"
        :loading="photo.reading.busy"
        @pick="photo.reading.run"
      />
      <TagButton @read="text => take({ text })" />
    </div>
    <CameraScanner v-if="isScanning" :formats class="relative h-96 rounded-xl" @read="take" />
    <CodeChoices v-if="photo.choices.length > 0" :choices="photo.choices" @choose="photo.choose" @cancel="photo.clear" />
    <FailureNote :message="fault ?? photo.reading.error" />
  </div>
</template>
