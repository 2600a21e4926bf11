<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { STAND_COLUMNS, type StandImportOptions, type StandImportPreview, type StandImportReport } from '#shared/api/stand-import'
import { describePlace } from '#shared/api/stands'
import { joinFacts } from '#shared/i18n'
import { describeProblem } from '#shared/problem'
import { useDesk } from '~/components/desk/useDesk'
import { useListImport } from '~/components/import/useImport'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const MISSING_NAMED = 5

const phone = usePhoneStore()
const { page } = useDesk()
const list = useListImport<StandImportOptions, StandImportPreview, StandImportReport>({
  preview: upload => phone.api('POST /events/:event/exhibitors/import/preview', upload),
  store: upload => phone.api('POST /events/:event/exhibitors/import', upload),
})
const name = computed(() => list.file?.name ?? '')
const outcome = computed(() => list.report ?? list.preview?.outcome)
const rows = computed(() => (outcome.value ? outcome.value.created + outcome.value.updated + outcome.value.unchanged : 0))
const meanings = computed(() =>
  STAND_COLUMNS.map(id => ({ id, name: id === 'ignore' ? t('import.fields.ignore') : t(`stands.field.${id}`) })),
)
const texts = computed(() => ({
  fileText: t('stands.import.fileText'),
  choose: t('stands.import.choose'),
  hint: t('stands.import.hint'),
  example: t('stands.import.example'),
}))
</script>

<template>
  <DeskPage :title="t('stands.import.title')" :back="`${page}/stands`">
    <template v-if="list.preview">
      <PageSection
        :title="list.report ? t('import.report.title', { name }) : t('import.preview.title', { name })"
        :data-testid="list.report ? 'import-report' : 'import-preview'"
        class="card"
      >
        <FailureNote v-if="list.preview.problem" :message="describeProblem(list.preview.problem, list.preview.problem.message)" />
        <template v-if="outcome">
          <ImportSummary :outcome :skipped="outcome.skipped.length" :is-forecast="!list.report" />
          <details v-if="outcome.missing.length > 0" :open="outcome.missing.length <= MISSING_NAMED" data-testid="stands-missing">
            <summary class="cursor-pointer py-1 font-medium text-highlighted">
              {{ t('stands.import.missing', { count: outcome.missing.length }) }}
            </summary>
            <ul class="text-sm">
              <li v-for="stand in outcome.missing" :key="stand.id" class="py-0.5">
                {{ joinFacts(stand.name, describePlace(stand)) }}
              </li>
            </ul>
          </details>
          <StandChanges v-if="!list.report" :changes="outcome.changes" />
        </template>
        <FailureNote :message="list.error" />
        <div v-if="list.report" class="flex flex-wrap gap-2">
          <UButton :to="`${page}/stands?open=invites`" :label="t('stands.inviteAll')" icon="i-lucide-send" />
          <UButton :to="`${page}/stands`" :label="t('stands.import.seeStands')" color="neutral" variant="outline" />
          <UButton :label="t('import.report.another')" color="neutral" variant="outline" @click="list.reset" />
        </div>
        <div v-else class="flex flex-wrap gap-2">
          <UButton
            v-if="rows > 0"
            :label="t('stands.import.import', { count: rows })"
            :loading="list.isBusy"
            @click="list.importing.run()"
          />
          <UButton
            v-if="list.preview.problem?.code === 'ambiguous_columns'"
            :label="t('import.preview.useColumns')"
            @click="list.change({ columns: list.preview.layout.columns.map(({ field }) => field) })"
          />
          <UButton
            :label="t('import.preview.another')"
            color="neutral"
            variant="outline"
            :disabled="list.importing.busy"
            @click="list.reset"
          />
        </div>
      </PageSection>
      <ColumnMapping
        v-if="!list.report"
        :layout="list.preview.layout"
        :meanings
        unused="ignore"
        :is-locked="list.importing.busy"
        @change="list.change"
      />
    </template>
    <template v-else>
      <ImportProgressBar v-if="list.isBusy" :progress="list.progress" />
      <FailureNote :message="list.error" />
      <ListSource :texts @pick="list.pick" />
    </template>
  </DeskPage>
</template>
