<script setup lang="ts">
import { SIGN_PAPERS } from '#shared/api/print'
import { isLocalUrl, useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { asOptions, counted, useSignPaper } from './choices'

const phone = usePhoneStore()
const files = useFileSaver()
const { params, page } = useDesk()

const paper = useSignPaper()
const plan = useRemote(() => phone.api('GET /events/:event/signs/plan', { params }))
const isLocal = computed(() => isLocalUrl(plan.data?.origin))

const savingSigns = useTask(() => files.download('GET /events/:event/signs.pdf', { params, query: { paper: paper.value } }))
const savingPoster = useTask(() => files.download('POST /events/:event/poster.pdf', { params, query: { paper: paper.value } }))
</script>

<template>
  <PageSection title="Signs" class="card">
    <NativeSelect v-model="paper" label="Paper" :options="asOptions(SIGN_PAPERS)" class="md:max-w-80" />
    <p v-if="isLocal" class="rounded-lg bg-warning/10 p-3 text-sm">
      These codes lead to {{ plan.data?.origin }}, which opens on this computer only. Before you print, open Foyer at the address
      that phones will use.
    </p>
    <FailureNote :message="plan.error ?? savingSigns.error ?? savingPoster.error" />
    <PrintProblems :plan="plan.data" />
    <div v-if="plan.data" class="grid items-start gap-6 md:grid-cols-2">
      <div class="min-w-0 space-y-3">
        <h3 class="font-semibold text-highlighted">Stand signs</h3>
        <template v-if="plan.data.pages > 0">
          <p class="text-sm text-muted">Each opens its stand's contact form. Print a single one under Stands.</p>
          <UButton
            :label="`Download ${counted(plan.data.pages, 'sign')}`"
            icon="i-lucide-printer"
            :loading="savingSigns.busy"
            block
            @click="savingSigns.run()"
          />
          <PrintPreview what="signs" :query="{ paper }" :pages="plan.data.pages" label="Preview of a stand sign" />
        </template>
        <EmptyState v-else icon="i-lucide-store" title="No stands yet">
          <UButton label="Add a stand" :to="`${page}/stands`" variant="subtle" />
        </EmptyState>
      </div>
      <div class="min-w-0 space-y-3">
        <h3 class="font-semibold text-highlighted">Poster for guests</h3>
        <p class="text-sm text-muted">Each download has a new invite, which you can revoke under Devices.</p>
        <UButton
          label="Download the poster"
          icon="i-lucide-printer"
          :loading="savingPoster.busy"
          block
          @click="savingPoster.run()"
        />
        <PrintPreview what="poster" :query="{ paper }" label="Preview of the poster" />
      </div>
    </div>
  </PageSection>
</template>
