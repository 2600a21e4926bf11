<script setup lang="ts">
import type { Placing } from '#shared/broadcast/link'
import { parseBroadcast } from '#shared/broadcast/parse'
import { inStandardForm } from '#shared/broadcast/write'
import { sourceOf } from '~/bluetooth/source'
import { useReceiverStore } from '~/stores/receiver'

/** Give it a `key`: it is made anew for each broadcast. */
const { uri } = defineProps<{ uri: string; placing: Partial<Placing> }>()

// More would not fit a QR code.
const SHOWN_LENGTH = 2000

const broadcast = parseBroadcast(uri)
const source = sourceOf(broadcast)
const standard = broadcast.faults.length > 0 ? uri : inStandardForm(uri)
const shown = new Blob([standard]).size <= SHOWN_LENGTH && standard
const receiver = useReceiverStore()
void receiver.checkReach()
</script>

<template>
  <div class="space-y-4">
    <SummaryText
      icon="i-lucide-headphones"
      :label="t('broadcast.guide.label')"
      :title="broadcast.name ?? t('broadcast.guide.noName')"
    />
    <BroadcastFaults
      :faults="broadcast.faults"
      :text="broadcast.name ? t('broadcast.guide.partlyWrong') : t('broadcast.guide.scanAgain')"
    />
    <template v-if="broadcast.name">
      <DirectJoin v-if="source && receiver.isReachable" :broadcast :source :language="placing.language" />
      <BroadcastFacts :broadcast :placing />
      <BroadcastCode :broadcast />
      <JoinSteps :broadcast />
      <FoldedPart v-if="shown" :title="t('broadcast.guide.secondDevice')">
        <p>{{ t('broadcast.guide.secondDeviceHint') }}</p>
        <QrCode :text="shown" :label="t('broadcast.guide.qrCode', { name: broadcast.name })" class="mx-auto w-full max-w-80" />
      </FoldedPart>
    </template>
    <TechnicalFields :broadcast :uri />
  </div>
</template>
