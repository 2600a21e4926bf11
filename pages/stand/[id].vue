<script setup lang="ts">
import * as v from 'valibot'
import { StandSign } from '#shared/api/events'
import { Id } from '#shared/api/fields'
import { RequestFailure } from '~/offline/request'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const id = String(useRoute().params.id).toLowerCase()
const isMissing = ref(!v.is(Id, id))
const sign = useRemote(() =>
  phone.ask({ path: `/stands/${encodeURIComponent(id)}` }, StandSign).catch((error: unknown) => {
    isMissing.value ||= error instanceof RequestFailure && error.code === 'not_found'
  }),
)
const name = computed(() => sign.data?.name ?? phone.fair?.stands.find(stand => stand.id === id)?.name)
useHead({ title: () => name.value ?? 'Contact form' })
</script>

<template>
  <PageBody :title="name ?? 'Contact this stand'">
    <EmptyState
      v-if="isMissing"
      icon="i-lucide-store"
      title="This stand is not known here"
      text="Its sign may be from another fair. Ask at the stand."
    />
    <StandContactForm v-else :stand-id="id" :stand-name="name ?? 'this stand'" />
  </PageBody>
</template>
