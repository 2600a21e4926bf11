<script setup lang="ts">
import * as v from 'valibot'
import { RequestFailure } from '#shared/api/client'
import { Id } from '#shared/fields'
import { useVisits } from '~/components/me/useVisits'
import { useRemote } from '~/composables/useRemote'
import { useBrandStore } from '~/stores/brand'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const id = String(useRoute().params.id).toLowerCase()
const isMissing = ref(!v.is(Id, id))
const fetched = useRemote(() =>
  phone.api('GET /stands/:stand', { params: { stand: id } }).catch((error: unknown) => {
    isMissing.value ||= error instanceof RequestFailure && error.code === 'not_found'
    return undefined
  }),
)
const stand = computed(() => fetched.data ?? phone.fair?.stands.find(known => known.id === id))
useBrandStore().show(() => ({ ...fetched.data?.brand, name: fetched.data?.eventName }))
useHead({ title: () => stand.value?.name ?? t('stand.form.pageTitle') })
if (!isMissing.value) useVisits().addVisit(id)
</script>

<template>
  <PageBody :title="stand?.name ?? t('stand.form.title')">
    <EmptyState v-if="isMissing" icon="i-lucide-store" :title="t('stand.form.unknown')" :text="t('stand.form.unknownText')" />
    <template v-else>
      <StandAbout v-if="stand" :stand />
      <StandContactForm :stand-id="id" :stand />
    </template>
  </PageBody>
</template>
