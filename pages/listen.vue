<script setup lang="ts">
import { isBroadcastCode, parseBroadcast } from '#shared/codes/broadcast'

useHead({ title: 'Listen' })
const route = useRoute()
const broadcast = computed(() => (isBroadcastCode(route.hash.slice(1)) ? parseBroadcast(route.hash.slice(1)) : undefined))
</script>

<template>
  <PageBody title="Listen">
    <template v-if="broadcast?.name">
      <SummaryText icon="i-lucide-headphones" label="Audio broadcast" :title="broadcast.name" class="card" />
      <SummaryText v-if="broadcast.code" icon="i-lucide-key-round" label="Broadcast code" class="card">
        <div class="flex items-center justify-between gap-3">
          <p class="font-mono text-2xl font-semibold text-highlighted">{{ broadcast.code }}</p>
          <CopyButton :text="broadcast.code" />
        </div>
      </SummaryText>
      <p v-else-if="broadcast.encrypted">
        Its code cannot be typed. Scan the sign from your phone's Bluetooth settings, or from your hearing aid's app.
      </p>
      <p v-else>It needs no code.</p>
      <ol class="list-decimal space-y-2 pl-6">
        <li>Connect your Auracast earbuds or hearing aids to this phone.</li>
        <li>Open their app, or on Android the Bluetooth settings, and look for broadcasts or audio sharing.</li>
        <li>Choose “{{ broadcast.name }}”{{ broadcast.code ? ' and enter the code' : '' }}.</li>
      </ol>
    </template>
    <EmptyState
      v-else
      icon="i-lucide-headphones"
      title="No broadcast to show"
      text="This code carries no readable name. Scan the sign again, or ask in the hall."
    />
  </PageBody>
</template>
