<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { messageOf } from '#shared/problem'
import { normaliseRead } from '#shared/reads/normalise'
import { searchTerms } from '#shared/search'
import type { Read } from '~/scanner/read'
import { findBadge, searchRoster } from '~/offline/roster'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

definePageMeta({ layout: 'camera' })
useHead({ title: 'Find a guest' })

const SHOWN = 20
// One Latin letter would list half the fair; one Chinese character is a family name.
const ENOUGH = /..|[^\0-\u2e7f]/u

const phone = usePhoneStore()
const scan = useScanStore()
const text = ref('')
const openId = ref<string>()
const fault = ref<string>()
const found = computedAsync(
  () => (void phone.stored.roster, ENOUGH.test(searchTerms(text.value).join('')) ? searchRoster(text.value, SHOWN) : undefined),
  undefined,
  { onError: error => (fault.value = messageOf(error)) },
)
watch(text, () => (openId.value = fault.value = undefined))

async function act(read: Read): Promise<void> {
  text.value = ''
  await scan.take(read)
  await navigateTo('/scan')
}

/** For a code that was typed, or scanned too slowly to be told from typing. */
async function submit(): Promise<void> {
  const typed = text.value.trim()
  const isCode =
    (await findBadge(normaliseRead(typed).text)) || (/^\S*\d\S*$/.test(typed) && (await searchRoster(typed, 1)).total === 0)
  if (isCode) await act({ text: typed, source: 'typed' })
}
</script>

<template>
  <PageBody title="Find a guest">
    <form role="search" @submit.prevent="submit">
      <UInput
        v-model="text"
        data-testid="guest-search"
        type="search"
        aria-label="Name or company"
        placeholder="Name or company"
        icon="i-lucide-search"
        autofocus
        autocomplete="off"
        autocorrect="off"
        spellcheck="false"
      />
    </form>
    <FailureNote :message="fault" />
    <EmptyState v-if="!found" icon="i-lucide-user-search" title="No badge?" text="Type a part of the name, in any order." />
    <EmptyState
      v-else-if="found.total === 0"
      icon="i-lucide-user-x"
      title="Nobody by that name"
      :text="
        phone.stored.roster?.complete
          ? 'Try fewer letters or the company. The help desk can add a walk-in.'
          : 'This phone does not have the whole guest list yet.'
      "
    />
    <ul v-else class="divide-y divide-default rounded-xl border border-default">
      <FoundGuest
        v-for="guest in found.guests"
        :key="guest.id"
        :guest
        :is-open="guest.id === openId"
        @toggle="openId = guest.id === openId ? undefined : guest.id"
        @check="act({ text: $event, source: 'search' })"
      />
    </ul>
    <p role="status" class="text-center text-muted">
      {{ found && found.total > SHOWN ? `${(found.total - SHOWN).toLocaleString('en')} more. Type more of the name.` : '' }}
    </p>
  </PageBody>
</template>
