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
  <DeskPage :title="t('import.title')" :back="`${page}/guests`">
    <template v-if="list.report" #actions>
      <UButton :label="t('import.report.another')" color="neutral" variant="ghost" @click="list.reset" />
      <UButton :to="`${page}/print`" :label="t('import.report.printBadges')" color="neutral" variant="outline" />
      <UButton :to="`${page}/guests`" :label="t('import.report.seeGuests')" />
    </template>
    <template v-else-if="list.preview" #actions>
      <UButton
        :label="t('import.preview.another')"
        color="neutral"
        variant="ghost"
        :disabled="list.importing.busy"
        @click="list.reset"
      />
      <UButton
        v-if="rows > 0"
        :label="t('import.preview.import', { count: rows })"
        :loading="list.isBusy"
        @click="list.importing.run()"
      />
    </template>

    <template v-if="list.report">
      <PageSection :title="t('import.report.title', { name: fileName })" class="card" data-testid="import-report">
        <ImportSummary :outcome="list.report" :skipped="list.report.skipped.length" />
        <UButton
          v-if="list.report.guessable > 0"
          :label="t('import.report.addOwnCodes')"
          color="neutral"
          variant="outline"
          :loading="list.isBusy"
          @click="list.importing.run({ ownCodes: true })"
        />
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
            v-if="outcome.kept?.length || list.options.overwriteEdits"
            :model-value="list.options.overwriteEdits"
            :label="t('import.preview.overwriteEdits')"
            @update:model-value="list.change({ overwriteEdits: $event })"
          />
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
  </DeskPage>
</template>
