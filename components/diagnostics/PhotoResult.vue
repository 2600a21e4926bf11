<script setup lang="ts">
import type { PhotoTrial } from './usePhotoTrials'

defineProps<{ trial: PhotoTrial }>()
</script>

<template>
  <li data-testid="photo-result" :data-file="trial.file" class="space-y-1 text-sm">
    <p class="flex justify-between gap-3">
      <b class="text-highlighted">{{ trial.file }}</b>
      <span v-if="trial.ms" class="shrink-0 text-muted">
        {{ t('scanner.milliseconds', { ms: String(Math.round(trial.ms)) }) }}
      </span>
    </p>
    <div v-for="{ text, format } in trial.sightings" :key="text">
      <UBadge :label="t(`scanner.symbology.${format}`)" />
      <p data-testid="photo-code" :data-format="format" class="font-mono whitespace-pre-wrap" v-text="text" />
    </div>
    <p v-if="trial.sightings.length === 0" class="text-error">{{ trial.fault ?? t('diagnostics.pictures.noCode') }}</p>
  </li>
</template>
