<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { FIELDS, REPEATABLE_FIELDS } from '#shared/api/import'
import { describeProblem } from '#shared/problem'
import { useDesk } from '~/components/desk/useDesk'
import { useImport } from '~/components/import/useImport'

defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const { page } = useDesk()
const list = useImport()
const fileName = computed(() => list.file?.name ?? '')
const meanings = computed(() => FIELDS.map(id => ({ id, name: t(`import.fields.${id}`) })))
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
      <PageSection :title="t('import.report.title', { name: fileName })" class="card" data-testid="import-report">
        <ImportSummary :outcome="list.report" :skipped="list.report.skipped.length" />
        <div class="flex flex-wrap gap-2">
          <UButton :to="`${page}/guests`" :label="t('import.report.seeGuests')" />
          <UButton :to="`${page}/print`" :label="t('import.report.printBadges')" color="neutral" variant="subtle" />
          <UButton
            v-if="list.report.guessable > 0"
            :label="t('import.report.addOwnCodes')"
            color="neutral"
            variant="subtle"
            :loading="list.isBusy"
            @click="list.importing.run({ ownCodes: true })"
          />
          <UButton :label="t('import.report.another')" color="neutral" variant="subtle" @click="list.reset" />
        </div>
        <FailureNote :message="list.error" />
      </PageSection>
      <MissingGuests v-if="list.report.missing.length > 0" :missing="list.report.missing" />
    </template>

    <template v-else-if="list.preview">
      <PageSection :title="t('import.preview.title', { name: fileName })" class="card" data-testid="import-preview">
        <template v-if="list.preview.problem">
          <FailureNote :message="describeProblem(list.preview.problem, list.preview.problem.message)" />
          <UButton
            v-if="list.preview.problem.code === 'no_code_column'"
            :label="t('import.preview.makeNewCodes')"
            variant="subtle"
            @click="list.change({ makeCodes: true })"
          />
          <UButton
            v-if="['no_header', 'ambiguous_columns'].includes(list.preview.problem.code)"
            :label="t('import.preview.useColumns')"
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
            :label="t('import.preview.makeCodes')"
            @update:model-value="list.change({ makeCodes: $event })"
          />
          <CheckField
            v-if="outcome.guessable > 0 || list.options.ownCodes"
            :model-value="list.options.ownCodes"
            :label="t('import.preview.ownCodes')"
            @update:model-value="list.change({ ownCodes: $event })"
          />
        </template>
        <FailureNote :message="list.error" />
        <ImportProgressBar v-if="list.importing.busy" :progress="list.progress" />
        <div v-else class="flex flex-wrap gap-2">
          <UButton
            v-if="rows > 0"
            :label="t('import.preview.import', { count: rows })"
            :loading="list.isBusy"
            @click="list.importing.run()"
          />
          <UButton :label="t('import.preview.another')" color="neutral" variant="subtle" @click="list.reset" />
        </div>
      </PageSection>
      <ColumnMapping
        :layout="list.preview.layout"
        :meanings
        unused="extra"
        :repeatable="REPEATABLE_FIELDS"
        :is-locked="list.importing.busy"
        @change="list.change"
      />
    </template>

    <template v-else>
      <ImportProgressBar v-if="list.isBusy" :progress="list.progress" />
      <FailureNote :message="list.error" />
      <ListSource @pick="list.pick" />
    </template>
  </div>
</template>
