<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { useImport } from '~/components/import/useImport'

defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const { page } = useDesk()
const list = useImport()
const outcome = computed(() => list.preview?.outcome)
const rows = computed(() => (outcome.value ? outcome.value.created + outcome.value.updated + outcome.value.unchanged : 0))

// An import may add ticket prefixes to the event.
watch(
  () => list.report,
  report => report && emit('changed'),
)
</script>

<template>
  <div class="space-y-4">
    <template v-if="list.report">
      <PageSection :title="`Imported ${list.file?.name}`" class="card" data-testid="import-report">
        <ImportSummary :outcome="list.report" :skipped="list.report.skipped.length" />
        <div class="flex flex-wrap gap-2">
          <UButton :to="`${page}/guests`" label="See the guests" />
          <UButton :to="`${page}/print`" label="Print badges" color="neutral" variant="subtle" />
          <UButton
            v-if="list.report.guessable > 0"
            label="Add Foyer's own codes"
            color="neutral"
            variant="subtle"
            :loading="list.isBusy"
            @click="list.importing.run({ ownCodes: true })"
          />
          <UButton label="Import another list" color="neutral" variant="subtle" @click="list.reset" />
        </div>
        <FailureNote :message="list.error" />
      </PageSection>
      <MissingGuests v-if="list.report.missing.length > 0" :missing="list.report.missing" />
    </template>

    <template v-else-if="list.preview">
      <PageSection :title="`Check ${list.file?.name}`" class="card" data-testid="import-preview">
        <template v-if="list.preview.problem">
          <FailureNote :message="list.preview.problem.message" />
          <UButton
            v-if="list.preview.problem.code === 'no_code_column'"
            label="Make new codes"
            variant="subtle"
            @click="list.change({ makeCodes: true })"
          />
          <UButton
            v-if="['no_header', 'ambiguous_columns'].includes(list.preview.problem.code)"
            label="Use the columns as set below"
            variant="subtle"
            @click="list.change({ columns: list.preview.layout.columns.map(({ field }) => field) })"
          />
        </template>
        <template v-if="outcome">
          <SampleGuests :guests="list.preview.guests" />
          <ImportSummary :outcome :skipped="outcome.skippedCount" :missing="outcome.missingCount" is-forecast />
          <CheckField
            v-if="outcome.withoutCode > 0 || list.options.makeCodes"
            :model-value="list.options.makeCodes"
            label="Make a code for each row without one"
            @update:model-value="list.change({ makeCodes: $event })"
          />
          <CheckField
            v-if="outcome.guessable > 0 || list.options.ownCodes"
            :model-value="list.options.ownCodes"
            label="Add Foyer's own codes. Printed badges use them, and you can then close the list's codes to stands. Doors take both."
            @update:model-value="list.change({ ownCodes: $event })"
          />
        </template>
        <FailureNote :message="list.error" />
        <ImportProgressBar v-if="list.importing.busy" :progress="list.progress" />
        <div v-else class="flex flex-wrap gap-2">
          <UButton
            v-if="rows > 0"
            :label="`Import ${rows.toLocaleString('en')} ${rows === 1 ? 'guest' : 'guests'}`"
            :loading="list.isBusy"
            @click="list.importing.run()"
          />
          <UButton label="Choose another list" color="neutral" variant="subtle" @click="list.reset" />
        </div>
      </PageSection>
      <ColumnMapping :layout="list.preview.layout" :is-locked="list.importing.busy" @change="list.change" />
    </template>

    <template v-else>
      <ImportProgressBar v-if="list.isBusy" :progress="list.progress" />
      <FailureNote :message="list.error" />
      <ListSource @pick="list.pick" />
    </template>
  </div>
</template>
