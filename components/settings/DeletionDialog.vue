<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { formatList, joinFacts } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { describeDates } from './dates'

/** Says what a deletion loses and leaves, before `run` deletes the event now or sets its `date`. */
const { event, date = undefined, run } = defineProps<{ event: EventWithGates; date?: string; run: () => Promise<unknown> }>()
const emit = defineEmits<{ close: [] }>()

const NAMED = 4

const phone = usePhoneStore()
const { params, page } = useDesk()
const preview = useRemote(() => phone.api('GET /events/:event/deletion', { params, timeoutMs: 60_000 }))
const typed = ref('')
const isNamed = computed(() => !!date || typed.value.trim().toLowerCase() === event.name.toLowerCase())

function someOf(all: { name: string }[]): string {
  const names = all.slice(0, NAMED).map(({ name }) => name)
  return formatList(all.length > NAMED ? [...names, t('deletion.more', { count: all.length - NAMED })] : names)
}

const warnings = computed(() => {
  const { unsent = [], unexported = [] } = preview.data ?? {}
  return [
    {
      count: unsent.reduce((sum, { items }) => sum + items, 0),
      key: 'unsent' as const,
      names: someOf(unsent),
      to: `${page}/devices`,
    },
    {
      count: unexported.reduce((sum, { leads }) => sum + leads, 0),
      key: 'unexported' as const,
      names: someOf(unexported),
      to: `${page}/stands`,
    },
  ].filter(({ count }) => count > 0)
})

const confirming = useTask(async () => {
  await run()
  emit('close')
})
</script>

<template>
  <UModal
    open
    :title="
      date
        ? t('deletion.questionOnDate', { name: event.name, date: describeDates({ startsOn: date }) })
        : t('deletion.question', { name: event.name })
    "
    :description="t('deletion.consequence')"
    :close="false"
    :dismissible="!confirming.busy"
    :ui="{ title: 'text-lg', body: 'space-y-4 text-sm', footer: 'flex-wrap justify-end gap-2' }"
    @update:open="emit('close')"
  >
    <template #body>
      <FailureNote :message="preview.error" />
      <p v-if="!preview.data && !preview.error" role="status" class="text-muted">{{ t('common.loading') }}</p>
      <form v-if="preview.data" id="deletion-form" class="space-y-4" @submit.prevent="isNamed && confirming.run()">
        <p class="text-base font-semibold text-highlighted">
          {{
            joinFacts(
              t('deletion.guests', { count: preview.data.guests }),
              t('deletion.scans', { count: preview.data.scans }),
              t('deletion.stands', { count: preview.data.stands }),
            )
          }}
        </p>
        <div
          v-for="{ key, count, names, to } in warnings"
          :key
          data-testid="deletion-warning"
          class="rounded-lg bg-warning/10 p-3"
        >
          <p class="flex items-center gap-2 font-semibold text-warning">
            <UIcon name="i-lucide-triangle-alert" class="size-4 shrink-0" />
            {{ t(`deletion.${key}.title`, { count }) }}
          </p>
          <p>{{ t(`deletion.${key}.text`, { names }) }}</p>
          <NuxtLink :to class="inline-flex min-h-6 items-center font-medium underline">{{ t(`deletion.${key}.link`) }}</NuxtLink>
        </div>
        <div class="space-y-1">
          <h3 class="font-semibold text-highlighted">{{ t('deletion.stays') }}</h3>
          <p>{{ t('deletion.backups') }}</p>
          <p v-if="preview.data.backups.length > 0">
            {{ t('deletion.ownBackups', { names: someOf(preview.data.backups.map(name => ({ name }))) }) }}
          </p>
          <p v-if="preview.data.database === 'postgres'">{{ t('deletion.postgres') }}</p>
        </div>
        <UFormField v-if="!date" :label="t('deletion.typeName')">
          <UInput v-model="typed" :placeholder="event.name" autocomplete="off" />
        </UFormField>
        <FailureNote :message="confirming.error" />
      </form>
    </template>
    <template #footer>
      <UButton
        data-testid="confirm-cancel"
        :label="t('common.cancel')"
        color="neutral"
        variant="outline"
        :disabled="confirming.busy"
        @click="emit('close')"
      />
      <UButton
        data-testid="confirm-action"
        type="submit"
        form="deletion-form"
        :label="date ? t('deletion.setDate') : t('deletion.confirm')"
        color="error"
        :disabled="!preview.data || !isNamed"
        :loading="confirming.busy"
      />
    </template>
  </UModal>
</template>
