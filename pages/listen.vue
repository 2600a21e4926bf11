<script setup lang="ts">
import type { Placing } from '#shared/broadcast/link'
import { LANGUAGE } from '#shared/broadcast/metadata'
import { isBroadcastCode } from '#shared/broadcast/parse'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('broadcast.title') })
const route = useRoute()
const phone = usePhoneStore()
const uri = computed(() => route.hash.slice(1))

/** A sign's link names hall and language. Its standard code cannot, but a paired phone knows them. */
const placing = computed((): Partial<Placing> => {
  const { hall, language } = route.query
  if (typeof hall === 'string' && typeof language === 'string' && LANGUAGE.test(language)) return { hall, language }
  return phone.fair?.broadcasts?.find(broadcast => broadcast.uri === uri.value) ?? {}
})
</script>

<template>
  <PageBody :title="t('broadcast.title')" :back="uri && phone.identity ? '/listen' : undefined">
    <ListeningGuide v-if="isBroadcastCode(uri)" :key="uri" :uri :placing />
    <template v-else>
      <FailureNote :message="uri && t('broadcast.badLink')" />
      <BroadcastList />
    </template>
  </PageBody>
</template>
