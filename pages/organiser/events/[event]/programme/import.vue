<script setup lang="ts">
import { PROGRAMME_FIELDS, type ProgrammeOptions, type ProgrammePreview, type ProgrammeReport } from '#shared/api/programme'
import { describeProblem } from '#shared/problem'
import { useDesk } from '~/components/desk/useDesk'
import { useListImport } from '~/components/import/useImport'
import { usePhoneStore } from '~/stores/phone'

defineOptions({ inheritAttrs: false })
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const { page } = useDesk()
const list = useListImport<Partial<ProgrammeOptions>, ProgrammePreview, ProgrammeReport>({
  preview: upload => phone.api('POST /events/:event/sessions/import/preview', upload),
  store: upload => phone.api('POST /events/:event/sessions/import', upload).finally(() => emit('changed')),
})

const texts = computed(() => ({
  fileText: t('programme.import.fileText'),
  choose: t('programme.import.choose'),
  hint: t('programme.import.hint'),
  example: t('programme.import.example'),
}))
const meanings = computed(() => PROGRAMME_FIELDS.map(id => ({ id, name: t(`programme.field.${id}`) })))
const removesMissing = computed(() => list.options.missing === 'remove')
const problem = computed(() => list.preview?.problem && describeProblem(list.preview.problem, list.preview.problem.message))
const count = computed(() => list.preview?.outcome?.sessions.length ?? 0)
</script>

<template>
  <DeskPage :title="t('programme.import.title')" :back="`${page}/programme`">
    <FailureNote :message="list.error" />
    <PageSection
      v-if="list.report"
      :title="t('import.report.title', { name: list.file?.name ?? '' })"
      data-testid="import-report"
      class="card"
    >
      <ProgrammeSummary :report="list.report" :removes-missing />
      <div class="flex flex-wrap gap-2">
        <UButton :to="`${page}/programme`" :label="t('programme.import.see')" />
        <UButton :label="t('import.report.another')" color="neutral" variant="outline" @click="list.reset" />
      </div>
    </PageSection>
    <template v-else-if="list.preview">
      <PageSection :title="t('import.preview.title', { name: list.file?.name ?? '' })" data-testid="import-preview" class="card">
        <FailureNote :message="problem" />
        <ProgrammeSummary v-if="list.preview.outcome" :report="list.preview.outcome" :removes-missing is-forecast />
        <ProgrammeChoices :preview="list.preview" :options="list.options" @change="list.change" />
        <div class="flex flex-wrap gap-2">
          <UButton
            :label="t('programme.import.store', { count })"
            :disabled="count === 0"
            :loading="list.isBusy"
            @click="list.importing.run()"
          />
          <UButton :label="t('import.preview.another')" color="neutral" variant="outline" @click="list.reset" />
        </div>
      </PageSection>
      <ListedSessions v-if="list.preview.outcome && count > 0" :sessions="list.preview.outcome.sessions" />
      <ColumnMapping
        :layout="list.preview.layout"
        :meanings
        unused="ignore"
        :is-locked="list.importing.busy"
        @change="list.change"
      />
    </template>
    <p v-else-if="list.isBusy" role="status" class="text-muted">{{ t('import.progress.sending') }}</p>
    <ListSource v-else :texts @pick="list.pick" />
  </DeskPage>
</template>
