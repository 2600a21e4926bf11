<script setup lang="ts">
import type { Placing } from '#shared/broadcast/link'
import { inStandardForm } from '#shared/broadcast/write'
import { parseBroadcast } from '#shared/broadcast/parse'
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
    <SummaryText icon="i-lucide-headphones" label="Audio broadcast" :title="broadcast.name ?? 'No readable name'" />
    <BroadcastFaults
      :faults="broadcast.faults"
      :text="
        broadcast.name ? 'Part of this sign is wrong. You can still join by name.' : 'Scan the sign again, or ask in the hall.'
      "
    />
    <template v-if="broadcast.name">
      <DirectJoin v-if="source && receiver.isReachable" :broadcast :source :language="placing.language" />
      <BroadcastFacts :broadcast :placing />
      <BroadcastCode :broadcast />
      <JoinSteps :broadcast />
      <FoldedPart v-if="shown" title="Show to a second device">
        <p>Scan this from the Bluetooth settings or the hearing aid's app on another phone.</p>
        <QrCode :text="shown" :label="`QR code of ${broadcast.name}`" class="mx-auto w-full max-w-80" />
      </FoldedPart>
    </template>
    <TechnicalFields :broadcast :uri />
  </div>
</template>
