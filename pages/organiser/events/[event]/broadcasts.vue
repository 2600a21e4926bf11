<script setup lang="ts">
import type { LinkedBroadcast } from '#shared/api/broadcasts'
import type { EventWithGates } from '#shared/api/events'
import { listenPath } from '#shared/broadcast/link'
import { isLocalUrl, useDesk } from '~/components/desk/useDesk'
import { paperOptions, useSignPaper } from '~/components/print/choices'
import { useList } from '~/composables/useList'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const paper = useSignPaper()
const { params } = useDesk()
const broadcasts = useList('GET /events/:event/broadcasts', { params })
const halls = computed(() => [...new Set(broadcasts.data?.map(({ hall }) => hall))])
const isLocal = computed(() => isLocalUrl(broadcasts.data?.[0]?.url))
const editing = shallowRef<{ broadcast?: LinkedBroadcast }>()

async function saved(): Promise<void> {
  await broadcasts.reload()
  editing.value = undefined
  notice.show(t('broadcast.desk.saved'))
}

async function remove({ id }: LinkedBroadcast): Promise<void> {
  await phone.api('DELETE /events/:event/broadcasts/:broadcast', { params: { ...params, broadcast: id } })
  await broadcasts.reload()
}
</script>

<template>
  <div class="space-y-4">
    <BroadcastEditor v-if="editing" :halls :broadcast="editing.broadcast" @saved="saved" @cancel="editing = undefined" />
    <template v-else>
      <div class="flex flex-wrap items-end gap-2">
        <UButton :label="t('broadcast.desk.add')" icon="i-lucide-plus" class="mr-auto" @click="void (editing = {})" />
        <div v-if="broadcasts.data?.length" class="flex flex-wrap items-end gap-2">
          <NativeSelect v-model="paper" :label="t('broadcast.desk.paper')" :options="paperOptions()" />
          <CheckedPrintButton what="broadcast-signs" :query="{ paper }" :label="t('broadcast.desk.printAll')" />
        </div>
      </div>
      <p v-if="isLocal" class="rounded-lg bg-warning/10 p-3 text-sm">
        {{ t('broadcast.desk.localLinks') }}
      </p>
      <RemoteList
        :remote="broadcasts"
        icon="i-lucide-headphones"
        :empty="t('broadcast.desk.empty')"
        :empty-help="t('broadcast.desk.emptyHint')"
      >
        <template #default="{ item }">
          <div class="flex flex-wrap items-start gap-2">
            <div class="grow basis-full md:basis-48">
              <NuxtLink :to="listenPath(item.uri, item)" class="font-semibold text-primary underline">{{ item.name }}</NuxtLink>
              <p>
                {{ item.hall }} ·
                <LanguageName :code="item.language" />
              </p>
            </div>
            <CheckedPrintButton
              what="broadcast-signs"
              :query="{ paper, broadcast: item.id }"
              :label="t('broadcast.desk.print')"
              size="md"
            />
            <TagButton :sign="item" @written="notice.show(t('broadcast.desk.tagWritten'))" />
            <CopyButton :text="item.url" :label="t('broadcast.desk.copyLink')" size="md" />
            <UButton
              :label="t('broadcast.desk.change')"
              color="neutral"
              variant="subtle"
              size="md"
              @click="void (editing = { broadcast: item })"
            />
            <ConfirmButton
              :label="t('common.remove')"
              :question="t('broadcast.desk.removeQuestion', { name: item.name })"
              :action="() => remove(item)"
            />
          </div>
        </template>
      </RemoteList>
    </template>
  </div>
</template>
