<script setup lang="ts">
import * as v from 'valibot'
import { RequestFailure } from '#shared/api/client'
import { Id } from '#shared/api/fields'
import { useRemote } from '~/composables/useRemote'
import { useVisits } from '~/components/me/useVisits'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const id = String(useRoute().params.id).toLowerCase()
const isMissing = ref(!v.is(Id, id))
const sign = useRemote(() =>
  phone.api('GET /stands/:stand', { params: { stand: id } }).catch((error: unknown) => {
    isMissing.value ||= error instanceof RequestFailure && error.code === 'not_found'
    return undefined
  }),
)
const stand = computed(() => sign.data ?? phone.fair?.stands.find(known => known.id === id))
useHead({ title: () => stand.value?.name ?? 'Contact form' })
if (!isMissing.value) useVisits().noteVisit(id)
</script>

<template>
  <PageBody :title="stand?.name ?? 'Contact this stand'">
    <EmptyState
      v-if="isMissing"
      icon="i-lucide-store"
      title="This stand is not known here"
      text="Its sign may be from another fair. Ask at the stand."
    />
    <template v-else>
      <StandAbout v-if="stand" :stand />
      <StandContactForm :stand-id="id" :stand />
    </template>
  </PageBody>
</template>
