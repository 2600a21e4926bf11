<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import { strToU8, zipSync, type Zippable } from 'fflate'
import { useDecoder } from '~/components/scanner/useDecoder'
import { useFileSaver } from '~/composables/useFileSaver'
import { usePhotoTrials } from '~/components/diagnostics/usePhotoTrials'
import { useTask } from '~/composables/useTask'
import { asPng, browserAbilities, ScanRecord } from '~/components/diagnostics/report'
import { useScanStore } from '~/stores/scan'

useHead({ title: 'Diagnostics' })

const scan = useScanStore()
const decoder = useDecoder()
const files = useFileSaver()
const { done, waiting, add } = usePhotoTrials()
const scanner = useTemplateRef('scanner')
const abilities = browserAbilities()
const record = new ScanRecord()
const isCameraOn = ref(false)
const lastRead = ref('')
const figures = shallowRef<Record<string, string | boolean>>({})

useIntervalFn(() => {
  const camera = scanner.value?.camera
  if (!camera) return
  figures.value = {
    Lens: camera.failure ?? camera.track?.label ?? '–',
    Picture: camera.video ? `${camera.video.videoWidth} × ${camera.video.videoHeight}` : '–',
    'Kinds of code': scan.formats.map(format => t(`scanner.symbology.${format}`)).join(', '),
    'Second decoder': decoder.hasSecondReader,
    ...record.figures(),
  }
}, 500)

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
    abilities,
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
  <PageBody title="Diagnostics">
    <PageSection
      title="Camera"
      text="Hold up the code that does not scan for a few seconds, then save the report and send it. Nobody is checked in here."
    >
      <UButton v-if="!isCameraOn" label="Test the camera" icon="i-lucide-camera" block @click="void (isCameraOn = true)" />
      <template v-else>
        <CameraScanner
          ref="scanner"
          :formats="scan.formats"
          class="relative h-96 rounded-xl"
          @read="lastRead = $event.text"
          @look="record.noteLook($event)"
          @miss="record.noteMiss($event, Date.now())"
        />
        <FactList data-testid="camera-figures" :facts="{ 'Last read': lastRead || '–', ...figures }" />
      </template>
      <UButton
        label="Save the report"
        icon="i-lucide-download"
        variant="subtle"
        block
        :loading="saving.busy"
        @click="saving.run()"
      />
      <p class="text-sm text-muted">It holds the last frames that failed, which may show a badge or a face.</p>
      <FailureNote :message="saving.error" />
    </PageSection>
    <PageSection
      title="Pictures"
      text="Choose, drop or paste any number. Every kind of code is tried, and nothing leaves this device."
    >
      <input
        data-testid="photo-input"
        type="file"
        accept="image/*"
        multiple
        aria-label="Pictures"
        class="w-full cursor-pointer text-sm file:mr-3 file:min-h-11 file:rounded-md file:bg-elevated file:px-4 file:font-medium"
        @change="picked"
      />
      <p role="status" class="text-sm">
        {{
          done.length + waiting > 0
            ? `${done.filter(({ sightings }) => sightings.length > 0).length} of ${done.length} read`
            : ''
        }}{{ waiting > 0 ? `, ${waiting} to go` : '' }}
      </p>
      <ul v-if="done.length > 0" class="rows">
        <PhotoResult v-for="(trial, index) in done" :key="index" :trial />
      </ul>
    </PageSection>
    <PageSection title="This browser">
      <FactList :facts="abilities" />
    </PageSection>
  </PageBody>
</template>
