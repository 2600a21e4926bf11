<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useSignPaper } from '~/components/print/choices'
import { useList } from '~/composables/useList'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const { params } = useDesk()
const stands = useList('GET /events/:event/exhibitors', { params })
const name = ref('')
const paper = useSignPaper()

const adding = useTask(async () => {
  await phone.api('POST /events/:event/exhibitors', { params, body: { name: name.value } })
  name.value = ''
  await stands.reload()
})
</script>

<template>
  <div class="space-y-4">
    <form class="flex max-w-xl items-end gap-2" @submit.prevent="adding.run()">
      <UFormField :label="t('desk.stands.name')" class="grow">
        <UInput v-model="name" required :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UButton type="submit" :label="t('desk.stands.add')" :loading="adding.busy" class="shrink-0" />
    </form>
    <FailureNote :message="adding.error" />
    <RemoteList :remote="stands" icon="i-lucide-store" :empty="t('desk.stands.empty')" :empty-help="t('desk.stands.emptyHelp')">
      <template #default="{ item }">
        <div class="flex items-center gap-4">
          <QrCode :text="item.url" :label="t('desk.stands.contactForm', { name: item.name })" class="size-28" />
          <div class="flex grow flex-wrap items-center gap-2">
            <p class="grow basis-full font-semibold text-highlighted md:basis-0">{{ item.name }}</p>
            <CopyButton :text="item.url" :label="t('desk.copyLink')" size="md" />
            <CheckedPrintButton what="signs" :query="{ paper, stand: item.id }" :label="t('desk.stands.printSign')" size="md" />
          </div>
        </div>
        <div class="mt-2 flex flex-wrap items-center gap-2 md:justify-end">
          <p class="text-sm text-muted">{{ t('desk.stands.leads') }}</p>
          <LeadExports :params="{ ...params, exhibitor: item.id }" size="md" />
        </div>
      </template>
    </RemoteList>
  </div>
</template>
