<script setup lang="ts">
import { bytesToHex } from '#shared/broadcast/bytes'
import { typedCode, type ParsedBroadcast } from '#shared/broadcast/model'

const { broadcast } = defineProps<{ broadcast: ParsedBroadcast }>()
const code = computed(() => typedCode(broadcast))
// A screen reader would say the code as a word, and hide its capitals.
const spelled = computed(() =>
  Array.from(code.value ?? '', letter =>
    letter === ' ' ? t('broadcast.code.space') : /\p{Lu}/u.test(letter) ? t('broadcast.code.capital', { letter }) : letter,
  ),
)
</script>

<template>
  <SummaryText v-if="broadcast.encrypted" icon="i-lucide-key-round" :label="t('broadcast.code.needed')" class="card">
    <div v-if="code" class="flex flex-wrap items-center justify-between gap-3">
      <p
        data-testid="broadcast-code"
        translate="no"
        class="font-mono text-3xl font-semibold whitespace-pre-wrap text-highlighted"
        v-text="code"
      />
      <p class="sr-only">{{ t('broadcast.code.spelled', { letters: spelled.join(', ') }) }}</p>
      <div aria-live="polite"><CopyButton :text="code" :label="t('broadcast.code.copy')" /></div>
    </div>
    <template v-else-if="broadcast.code">
      <p>{{ t('broadcast.code.binary') }}</p>
      <p class="font-mono text-highlighted">{{ bytesToHex(broadcast.code) }}</p>
    </template>
    <p v-else>{{ t('broadcast.code.unreadable') }}</p>
  </SummaryText>
</template>
