<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { addDays, daysBetween, isCalendarDate } from '#shared/time'
import { eventPage } from '~/components/desk/frame/sections'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()

// 52 weeks, so that the weekdays stay.
const YEAR_DAYS = 364

const phone = usePhoneStore()
const notice = useNoticeStore()
const { params } = useDesk()
const isOpen = ref(false)
const draft = reactive({ name: '', startsOn: '', endsOn: '' })

function open(): void {
  draft.name = event.name.replace(/\b20\d\d\b/g, year => String(Number(year) + 1))
  draft.startsOn = event.startsOn ? addDays(event.startsOn, YEAR_DAYS) : ''
  copying.error = undefined
  isOpen.value = true
}

watch(
  () => draft.startsOn,
  first => {
    const { startsOn, endsOn } = event
    if (startsOn && endsOn && isCalendarDate(first)) draft.endsOn = addDays(first, daysBetween(startsOn, endsOn))
  },
)

const copying = useTask(async () => {
  const body = { name: draft.name, startsOn: draft.startsOn || null, endsOn: draft.endsOn || null }
  const { id } = await phone.api('POST /events/:event/copies', { params, body, timeoutMs: 60_000 })
  isOpen.value = false
  notice.show(t('copying.done'))
  await navigateTo(eventPage(id))
})
</script>

<template>
  <SettingsSection :title="t('copying.title')" :text="t('copying.text')">
    <p class="text-sm">{{ t('copying.holds') }}</p>
    <UButton :label="t('copying.open')" icon="i-lucide-copy" color="neutral" variant="outline" @click="open" />
    <UModal v-model:open="isOpen" :title="t('copying.open')" :description="t('copying.datesHelp')">
      <template #body>
        <form class="space-y-4" @submit.prevent="copying.run()">
          <UFormField :label="t('desk.settings.name')">
            <UInput v-model="draft.name" required :maxlength="LIMITS.nameLength" />
          </UFormField>
          <FairDates v-model:starts-on="draft.startsOn" v-model:ends-on="draft.endsOn" />
          <FormActions :label="t('copying.confirm')" :saving="copying" @cancel="isOpen = false" />
        </form>
      </template>
    </UModal>
  </SettingsSection>
</template>
