<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { useRemote } from '~/composables/useRemote'
import { pictureOf } from '~/offline/outbox'
import { usePhoneStore } from '~/stores/phone'
import { useOwnStand } from './useLeads'

const { id } = defineProps<{ id: string }>()
const phone = usePhoneStore()
const { params } = useOwnStand()
const picture = useRemote(
  async () =>
    (await pictureOf(id)) ??
    phone.fetchFile('GET /events/:event/exhibitors/:exhibitor/pictures/:picture', { params: { ...params, picture: id } }),
)
const url = useObjectUrl(() => picture.data)
</script>

<template>
  <img v-if="url" :src="url" :alt="t('leads.card.title')" class="max-h-64 self-center rounded-lg border border-default" />
  <p v-else class="card text-muted">
    {{ picture.error ? t('leads.card.missing', { reason: picture.error }) : t('leads.card.loading') }}
  </p>
</template>
