<script setup lang="ts">
import { listenPath } from '#shared/broadcast/link'
import { describeLanguage } from '#shared/broadcast-text'
import { locale } from '#shared/i18n'
import { usePhoneStore } from '~/stores/phone'
import { useReceiverStore } from '~/stores/receiver'

const phone = usePhoneStore()
const receiver = useReceiverStore()
const collator = computed(() => new Intl.Collator(locale(), { numeric: true }))
const broadcasts = computed(() =>
  ((phone.identity && phone.fair?.broadcasts) || [])
    .map(broadcast => ({ ...broadcast, languageName: describeLanguage(broadcast.language).name }))
    .sort(
      (one, other) =>
        collator.value.compare(one.hall, other.hall) || collator.value.compare(one.languageName, other.languageName),
    ),
)
const halls = computed(() => new Set(broadcasts.value.map(({ hall }) => hall)))
</script>

<template>
  <NuxtLink v-if="receiver.report.canLeave" :to="receiver.report.target?.path"><ReceiverStatus /></NuxtLink>
  <PageSection v-for="hall in halls" :key="hall" :title="hall">
    <ul class="rows *:p-0!">
      <li v-for="broadcast in broadcasts.filter(each => each.hall === hall)" :key="broadcast.id">
        <NuxtLink :to="listenPath(broadcast.uri, broadcast)" class="flex items-center gap-3 px-4 py-3">
          <UIcon name="i-lucide-headphones" class="size-6 shrink-0 text-primary" />
          <span class="grow">
            <LanguageName :code="broadcast.language" class="block text-lg font-semibold text-highlighted" />
            {{ broadcast.name }}
          </span>
          <UIcon name="i-lucide-chevron-right" class="size-5 shrink-0" />
        </NuxtLink>
      </li>
    </ul>
  </PageSection>
  <EmptyState
    v-if="broadcasts.length === 0"
    icon="i-lucide-headphones"
    :title="phone.identity ? t('broadcast.list.empty') : t('broadcast.list.unpaired')"
    :text="phone.identity ? t('broadcast.list.emptyHint') : t('broadcast.list.unpairedHint')"
  />
  <TagButton @read="uri => navigateTo(listenPath(uri))" />
</template>
