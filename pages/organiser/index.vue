<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { useList } from '~/composables/useList'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

useHead({ title: () => t('desk.events.title') })
const events = useList('GET /events', {})
const phone = usePhoneStore()
const draft = reactive({ name: '', timezone: Intl.DateTimeFormat().resolvedOptions().timeZone })

const creating = useTask(async () => {
  const { id } = await phone.api('POST /events', { body: draft })
  await phone.chooseEvent(id)
  await navigateTo(`/organiser/events/${id}`)
})
</script>

<template>
  <PageBody :title="t('desk.events.title')" is-wide>
    <section
      v-if="events.data?.some(({ demo }) => demo)"
      class="card flex flex-wrap items-center justify-between gap-3 border-primary"
    >
      <p>
        <b class="text-highlighted">{{ t('desk.events.newHere') }}</b>
        {{ t('desk.events.demoHelp') }}
      </p>
      <UButton to="/organiser/demo" :label="t('desk.events.tryDemo')" trailing-icon="i-lucide-arrow-right" />
    </section>
    <div class="grid items-start gap-6 lg:grid-cols-[2fr_1fr]">
      <div class="space-y-4">
        <RemoteList
          :remote="events"
          icon="i-lucide-calendar"
          :empty="t('desk.events.empty')"
          :empty-help="t('desk.events.emptyHelp')"
        >
          <template #default="{ item }">
            <NuxtLink :to="`/organiser/events/${item.id}`" class="flex min-h-11 items-center gap-3">
              <span class="grow font-semibold text-highlighted">{{ item.name }}</span>
              <UBadge v-if="item.demo" :label="t('desk.events.demo')" />
              <UIcon name="i-lucide-chevron-right" class="size-5 shrink-0" />
            </NuxtLink>
          </template>
        </RemoteList>
      </div>
      <PageSection :title="t('desk.events.new')" class="card">
        <form class="space-y-4" @submit.prevent="creating.run()">
          <UFormField :label="t('desk.settings.name')">
            <UInput v-model="draft.name" required :maxlength="LIMITS.nameLength" />
          </UFormField>
          <TimezoneSelect v-model="draft.timezone" />
          <FailureNote :message="creating.error" />
          <UButton type="submit" :label="t('desk.events.create')" :loading="creating.busy" block />
        </form>
      </PageSection>
    </div>
  </PageBody>
</template>
