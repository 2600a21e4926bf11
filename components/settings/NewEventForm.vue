<script setup lang="ts">
import { entryRuleFor } from '#shared/api/events'
import { locale } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { eventPage } from '~/components/desk/frame/sections'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { describeEntry } from '~/components/gates/rules'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const draft = reactive({ name: '', startsOn: '', endsOn: '', timezone: Intl.DateTimeFormat().resolvedOptions().timeZone })
const guard = useUnsavedGuard(() => !!(draft.name || draft.startsOn))

const creating = useTask(async () => {
  const [language] = locale().split('-')
  const body = { ...draft, startsOn: draft.startsOn || null, endsOn: draft.endsOn || null, language }
  const { id } = await phone.api('POST /events', { body })
  guard.release()
  await phone.chooseEvent(id)
  await navigateTo(eventPage(id))
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="creating.run()">
    <UFormField :label="t('desk.settings.name')">
      <UInput v-model="draft.name" required :maxlength="LIMITS.nameLength" />
    </UFormField>
    <FairDates v-model:starts-on="draft.startsOn" v-model:ends-on="draft.endsOn" />
    <TimezoneSelect v-model="draft.timezone" />
    <RuleSummary :title="t('desk.events.entrance')" :text="describeEntry({ entry: entryRuleFor(draft) }, draft)" />
    <FailureNote :message="creating.error" />
    <UButton type="submit" :label="t('desk.events.create')" :loading="creating.busy" block />
  </form>
</template>
