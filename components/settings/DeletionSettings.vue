<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const { params } = useDesk()
const saved = ref(event.deleteOn ?? '')
const date = ref(saved.value)
const asking = ref<'now' | 'onDate'>()
const guard = useUnsavedGuard(() => date.value !== saved.value)

async function schedule(deleteOn: string | null): Promise<void> {
  await phone.api('PUT /events/:event/deletion', { params, body: { deleteOn } })
  saved.value = date.value = deleteOn ?? ''
  notice.show(t('desk.settings.saved'))
  emit('changed')
}
const keeping = useTask(() => schedule(null))

async function deleteNow(): Promise<void> {
  await phone.api('DELETE /events/:event', { params, timeoutMs: 600_000 })
  guard.release()
  await phone.chooseEvent(null)
  await navigateTo('/organiser')
  notice.show(t('deletion.done', { name: event.name }))
}
</script>

<template>
  <SettingsSection :title="t('deletion.title')" :text="t('deletion.text')">
    <form class="space-y-3" @submit.prevent="asking = 'onDate'">
      <UFormField :label="t('deletion.date')" :help="t('deletion.dateHelp')">
        <UInput v-model="date" type="date" required max="9999-12-31" class="max-w-56" />
      </UFormField>
      <UButton v-if="date && date !== saved" type="submit" :label="t('deletion.setDate')" />
      <UButton v-else-if="saved" :label="t('deletion.clearDate')" color="neutral" variant="outline" @click="keeping.run()" />
      <FailureNote :message="keeping.error" />
    </form>
    <UButton
      :label="t('deletion.now')"
      icon="i-lucide-trash-2"
      color="neutral"
      variant="outline"
      @click="void (asking = 'now')"
    />
    <DeletionDialog
      v-if="asking"
      :event
      :date="asking === 'onDate' ? date : undefined"
      :run="asking === 'onDate' ? () => schedule(date) : deleteNow"
      @close="asking = undefined"
    />
  </SettingsSection>
</template>
