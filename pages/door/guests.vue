<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { messageOf } from '#shared/problem'
import { normaliseRead } from '#shared/reads/normalise'
import { isWorthSearching } from '#shared/search'
import { findBadge, searchRoster } from '~/offline/roster'
import type { Read } from '~/scanner/read'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

definePageMeta({ layout: 'camera' })
useHead({ title: () => t('door.find.title') })

const MAX_ROWS = 20

const phone = usePhoneStore()
const scan = useScanStore()
const text = ref('')
const openId = ref<string>()
const fault = ref<string>()
const found = computedAsync(
  () => (void phone.stored.roster, isWorthSearching(text.value) ? searchRoster(text.value, MAX_ROWS) : undefined),
  undefined,
  { onError: error => (fault.value = messageOf(error)) },
)
watch(text, () => (openId.value = fault.value = undefined))

async function scanCode(read: Read): Promise<void> {
  text.value = ''
  await scan.take(read)
  await navigateTo('/scan')
}

/** For a code that was typed, or scanned too slowly to be told from typing. */
async function submit(): Promise<void> {
  const typed = text.value.trim()
  const isCode =
    (await findBadge(normaliseRead(typed).text)) || (/^\S*\d\S*$/.test(typed) && (await searchRoster(typed, 1)).total === 0)
  if (isCode) await scanCode({ text: typed, source: 'typed' })
}
</script>

<template>
  <PageBody :title="t('door.find.title')">
    <form role="search" @submit.prevent="submit">
      <UInput
        v-model="text"
        data-testid="guest-search"
        type="search"
        :aria-label="t('door.find.search')"
        :placeholder="t('door.find.search')"
        icon="i-lucide-search"
        autofocus
        autocomplete="off"
        autocorrect="off"
        spellcheck="false"
      />
    </form>
    <FailureNote :message="fault" />
    <EmptyState v-if="!found" icon="i-lucide-user-search" :title="t('door.find.noBadge')" :text="t('door.find.hint')" />
    <EmptyState
      v-else-if="found.total === 0"
      icon="i-lucide-user-x"
      :title="t('door.find.nobody')"
      :text="phone.stored.roster?.complete ? t('door.find.nobodyText') : t('door.find.listIncomplete')"
    />
    <ul v-else class="divide-y divide-default rounded-xl border border-default">
      <FoundGuest
        v-for="guest in found.guests"
        :key="guest.id"
        :guest
        :is-open="guest.id === openId"
        @toggle="openId = guest.id === openId ? undefined : guest.id"
        @check="scanCode({ text: $event, source: 'search' })"
      />
    </ul>
    <p role="status" class="text-center text-muted">
      {{ found && found.total > MAX_ROWS ? t('door.find.more', { count: found.total - MAX_ROWS }) : '' }}
    </p>
  </PageBody>
</template>
