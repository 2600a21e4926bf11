<script setup lang="ts">
import { isLocalUrl, useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { paperOptions, useSignPaper } from './choices'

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
  <PageSection :title="t('print.signs.title')" class="card">
    <SelectField v-model="paper" :label="t('print.signs.paper')" :options="paperOptions()" class="md:max-w-80" />
    <p v-if="isLocal" class="rounded-lg bg-warning/10 p-3 text-sm">
      {{ t('print.signs.localOrigin', { origin: plan.data?.origin ?? '' }) }}
    </p>
    <FailureNote :message="plan.error ?? savingSigns.error ?? savingPoster.error" />
    <PrintProblems :plan="plan.data" />
    <div v-if="plan.data" class="grid items-start gap-6 md:grid-cols-2">
      <div class="min-w-0 space-y-3">
        <h3 class="font-semibold text-highlighted">{{ t('print.signs.stands') }}</h3>
        <template v-if="plan.data.pages > 0">
          <p class="text-sm text-muted">{{ t('print.signs.standsText') }}</p>
          <UButton
            :label="t('print.signs.download', { count: plan.data.pages })"
            icon="i-lucide-printer"
            color="neutral"
            variant="outline"
            :loading="savingSigns.busy"
            block
            @click="savingSigns.run()"
          />
          <PrintPreview what="signs" :query="{ paper }" :pages="plan.data.pages" :label="t('print.signs.preview')" />
        </template>
        <EmptyState v-else icon="i-lucide-store" :title="t('print.signs.noStands')">
          <UButton :label="t('print.signs.addStand')" :to="`${page}/stands`" variant="subtle" />
        </EmptyState>
      </div>
      <div class="min-w-0 space-y-3">
        <h3 class="font-semibold text-highlighted">{{ t('print.signs.poster') }}</h3>
        <p class="text-sm text-muted">{{ t('print.signs.posterText') }}</p>
        <UButton
          :label="t('print.signs.downloadPoster')"
          icon="i-lucide-printer"
          color="neutral"
          variant="outline"
          :loading="savingPoster.busy"
          block
          @click="savingPoster.run()"
        />
        <PrintPreview what="poster" :query="{ paper }" :label="t('print.signs.posterPreview')" />
      </div>
    </div>
  </PageSection>
</template>
