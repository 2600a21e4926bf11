<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import { strToU8, zipSync, type Zippable } from 'fflate'
import { asPng, browserAbilities, ScanRecord } from '~/components/diagnostics/report'
import { usePhotoTrials } from '~/components/diagnostics/usePhotoTrials'
import { useDecoder } from '~/components/scanner/library'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'
import { useScanStore } from '~/stores/scan'

useHead({ title: () => t('diagnostics.title') })

const scan = useScanStore()
const decoder = useDecoder()
const files = useFileSaver()
const { done, waiting, add } = usePhotoTrials()
const scanner = useTemplateRef('scanner')
const abilities = computed(browserAbilities)
const record = new ScanRecord()
const isCameraOn = ref(false)
const lastRead = ref('')
const figures = shallowRef<Record<string, string | boolean>>({})

useIntervalFn(() => {
  const camera = scanner.value?.camera
  if (!camera) return
  figures.value = {
    [t('diagnostics.camera.lens')]: camera.failure ?? camera.track?.label ?? '–',
    [t('diagnostics.camera.picture')]: camera.video ? `${camera.video.videoWidth} × ${camera.video.videoHeight}` : '–',
    [t('diagnostics.camera.formats')]: scan.formats.map(format => t(`scanner.symbology.${format}`)).join(', '),
    [t('diagnostics.camera.secondDecoder')]: decoder.hasSecondReader,
    ...record.figures(),
  }
}, 500)

const progress = computed(() => {
  const counts = { read: done.filter(({ sightings }) => sightings.length > 0).length, done: done.length, waiting: waiting.value }
  if (counts.waiting > 0) return t('diagnostics.pictures.progress', counts)
  return counts.done > 0 ? t('diagnostics.pictures.result', counts) : ''
})

function picked({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return
  add([...(target.files ?? [])])
  target.value = ''
}

const saving = useTask(async () => {
  // What a code says may be a ticket, so the report has only its kind.
  const photos = done.map(({ sightings, ...trial }) => ({ ...trial, read: sightings.map(({ format }) => format) }))
  const report = {
    savedAt: new Date(),
    build: useRuntimeConfig().app.buildId,
    browser: navigator.userAgent,
    abilities: abilities.value,
    camera: figures.value,
    photos,
  }
  const entries: Zippable = { 'report.json': strToU8(JSON.stringify(report, null, 2)) }
  for (const [index, frame] of [...record.failedFrames].entries()) {
    entries[`failed-frame-${index + 1}.png`] = new Uint8Array(await (await asPng(frame)).arrayBuffer())
  }
  await files.save(
    new File([zipSync(entries, { level: 0 }) as Uint8Array<ArrayBuffer>], 'foyer-diagnostics.zip', { type: 'application/zip' }),
  )
})
</script>

<template>
  <PageBody :title="t('diagnostics.title')">
    <PageSection :title="t('diagnostics.camera.title')" :text="t('diagnostics.camera.hint')">
      <UButton
        v-if="!isCameraOn"
        :label="t('diagnostics.camera.test')"
        icon="i-lucide-camera"
        block
        @click="void (isCameraOn = true)"
      />
      <template v-else>
        <CameraScanner
          ref="scanner"
          :formats="scan.formats"
          class="relative h-96 rounded-xl"
          @read="lastRead = $event.text"
          @result="record.addResult($event)"
          @miss="record.addMiss($event, Date.now())"
        />
        <FactList data-testid="camera-figures" :facts="{ [t('diagnostics.camera.lastRead')]: lastRead || '–', ...figures }" />
      </template>
      <UButton
        :label="t('diagnostics.saveReport')"
        icon="i-lucide-download"
        variant="subtle"
        block
        :loading="saving.busy"
        @click="saving.run()"
      />
      <p class="text-sm text-muted">{{ t('diagnostics.reportHint') }}</p>
      <FailureNote :message="saving.error" />
    </PageSection>
    <PageSection :title="t('diagnostics.pictures.title')" :text="t('diagnostics.pictures.hint')">
      <input
        data-testid="photo-input"
        type="file"
        accept="image/*"
        multiple
        :aria-label="t('diagnostics.pictures.title')"
        class="w-full cursor-pointer text-sm file:mr-3 file:min-h-11 file:rounded-md file:bg-elevated file:px-4 file:font-medium"
        @change="picked"
      />
      <p role="status" class="text-sm">
        {{ progress }}
      </p>
      <ul v-if="done.length > 0" class="rows">
        <PhotoResult v-for="(trial, index) in done" :key="index" :trial />
      </ul>
    </PageSection>
    <PageSection :title="t('diagnostics.browser.title')">
      <FactList :facts="abilities" />
    </PageSection>
  </PageBody>
</template>
