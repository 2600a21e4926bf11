<script setup lang="ts">
import { Guest, type EventWithGates } from '#shared/api/events'
import { ImportReport } from '#shared/api/import'
import { listOf } from '#shared/api/replies'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { useDesk } from '~/composables/useDesk'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const { api } = useDesk()
const cursors = ref<string[]>([])
const page = useRemote(() => phone.ask({ path: `${api}/guests?cursor=${cursors.value.at(-1) ?? ''}` }, listOf(Guest)))
const guests = computed(() => ({ data: page.data?.items, error: page.error }))
watch(cursors, page.reload, { deep: true })

const report = shallowRef<ImportReport>()
const importing = useTask(async (file: File) => {
  report.value = undefined
  report.value = await phone.ask({ path: `${api}/guests/import`, body: file, patienceMs: 600_000 }, ImportReport)
  await page.reload()
})
</script>

<template>
  <div class="space-y-4">
    <PageSection
      title="Import"
      text="A CSV file whose first row is code,name,email,company. Importing again updates guests and doubles nobody."
      class="card"
    >
      <FileButton
        :label="importing.busy ? 'Importing…' : 'Choose a guest list'"
        accept=".csv,.tsv,.txt,text/csv"
        :loading="importing.busy"
        @pick="importing.run"
      />
      <FailureNote :message="importing.error" />
      <ImportSummary v-if="report" :outcome="report" :skipped="report.skipped.length" />
    </PageSection>
    <RemoteList :remote="guests" icon="i-lucide-users" empty="No guests yet" next="Choose a guest list to import.">
      <template #default="{ item }">
        <div class="grid items-center gap-x-3 md:grid-cols-3">
          <p class="font-semibold text-highlighted">
            {{ item.name }}
            <UBadge
              v-if="item.status !== 'valid'"
              :color="OUTCOME_LOOKS[item.status].tone"
              :label="OUTCOME_LOOKS[item.status].word"
            />
          </p>
          <p class="text-sm">{{ [item.company, item.email].filter(Boolean).join(' · ') }}</p>
          <p class="truncate font-mono text-sm text-muted md:text-right">{{ item.code }}</p>
        </div>
      </template>
    </RemoteList>
    <div class="flex justify-end gap-2">
      <UButton v-if="cursors.length > 0" label="Previous" color="neutral" variant="subtle" @click="void cursors.pop()" />
      <UButton v-if="page.data?.next" label="Next" color="neutral" variant="subtle" @click="void cursors.push(page.data.next)" />
    </div>
  </div>
</template>
