<script setup lang="ts">
import type { LinkedBroadcast } from '#shared/api/broadcasts'
import type { EventWithGates } from '#shared/api/events'
import { listenPath } from '#shared/broadcast/link'
import { isLocalUrl, useDesk } from '~/components/desk/useDesk'
import { usePanel } from '~/components/desk/usePanel'
import { paperOptions, useSignPaper } from '~/components/print/choices'
import { useList } from '~/composables/useList'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const paper = useSignPaper()
const panel = usePanel()
const { params } = useDesk()
const broadcasts = useList('GET /events/:event/broadcasts', { params })
const halls = computed(() => [...new Set(broadcasts.data?.map(({ hall }) => hall))])
const isLocal = computed(() => isLocalUrl(broadcasts.data?.[0]?.url))
const edited = computed(() => broadcasts.data?.find(({ id }) => id === panel.id))

async function saved(): Promise<void> {
  await broadcasts.reload()
  await panel.close()
  notice.show(t('broadcast.desk.saved'))
}

async function remove({ id }: LinkedBroadcast): Promise<void> {
  await phone.api('DELETE /events/:event/broadcasts/:broadcast', { params: { ...params, broadcast: id } })
  await broadcasts.reload()
}
</script>

<template>
  <DeskPage :title="t('desk.tab.broadcasts')">
    <template #actions>
      <div v-if="broadcasts.data?.length" class="flex flex-wrap items-start gap-2">
        <SelectField v-model="paper" :label="t('broadcast.desk.paper')" :options="paperOptions()" hides-label />
        <CheckedPrintButton what="broadcast-signs" :query="{ paper }" :label="t('broadcast.desk.printAll')" />
      </div>
      <UButton :label="t('broadcast.desk.add')" icon="i-lucide-plus" class="self-start" @click="panel.open('new')" />
    </template>
    <UAlert v-if="isLocal" color="warning" icon="i-lucide-triangle-alert" :description="t('broadcast.desk.localLinks')" />
    <RemoteList
      :remote="broadcasts"
      icon="i-lucide-headphones"
      :empty="t('broadcast.desk.empty')"
      :empty-help="t('broadcast.desk.emptyHint')"
    >
      <template #default="{ item }">
        <div class="flex flex-wrap items-start gap-2">
          <div class="grow basis-full text-sm md:basis-48">
            <NuxtLink :to="listenPath(item.uri, item)" class="font-semibold text-highlighted underline">{{ item.name }}</NuxtLink>
            <p class="text-muted">
              {{ item.hall }} ·
              <LanguageName :code="item.language" />
            </p>
          </div>
          <CheckedPrintButton what="broadcast-signs" :query="{ paper, broadcast: item.id }" :label="t('broadcast.desk.print')" />
          <TagButton :sign="item" @written="notice.show(t('broadcast.desk.tagWritten'))" />
          <CopyButton :text="item.url" :label="t('broadcast.desk.copyLink')" />
          <UButton :label="t('broadcast.desk.change')" color="neutral" variant="subtle" @click="panel.open(item.id)" />
          <ConfirmButton
            :label="t('common.remove')"
            :question="t('broadcast.desk.removeQuestion', { name: item.name })"
            :action="() => remove(item)"
          />
        </div>
      </template>
    </RemoteList>
    <SidePanel
      v-if="edited || panel.id === 'new'"
      :key="panel.id"
      :title="edited ? t('broadcast.editor.changeTitle') : t('broadcast.editor.newTitle')"
      :text="edited ? t('broadcast.editor.changeHint') : t('broadcast.editor.newHint')"
      @close="panel.close"
    >
      <BroadcastEditor :halls :broadcast="edited" @saved="saved" @cancel="panel.close" />
    </SidePanel>
  </DeskPage>
</template>
