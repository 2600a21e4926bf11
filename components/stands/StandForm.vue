<script setup lang="ts">
import { watchDebounced } from '@vueuse/core'
import { STAND_FIELDS } from '#shared/api/stand-import'
import { describePlace, type Stand, type StandDetails } from '#shared/api/stands'
import { formatList, joinFacts } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { TYPING_PAUSE_MS } from '~/components/desk/table/rows'
import { useDesk } from '~/components/desk/useDesk'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

/** Without a `stand`, it adds one. */
const { stand = undefined } = defineProps<{ stand?: Stand }>()
const emit = defineEmits<{ saved: [stand: Stand] }>()

const DOUBLES_SHOWN = 3

const phone = usePhoneStore()
const { params } = useDesk()
const detailsOf = ({ name = '', hall = '', number = '', email = '' }: Partial<StandDetails> = {}) => ({
  name,
  hall,
  number,
  email,
})
const stored = ref(detailsOf(stand))
const draft = ref(detailsOf(stand))
const changed = computed(() => STAND_FIELDS.filter(field => draft.value[field].trim() !== stored.value[field]))
useUnsavedGuard(() => changed.value.length > 0)

const doubles = useRemote(async () => {
  const like = draft.value.name.trim()
  if (!like || !changed.value.includes('name')) return []
  const { items } = await phone.api('GET /events/:event/exhibitors/table', { params, query: { like, limit: DOUBLES_SHOWN } })
  return items.filter(({ id }) => id !== stand?.id).map(other => joinFacts(other.name, describePlace(other)))
})
watchDebounced(() => draft.value.name, doubles.reload, { debounce: TYPING_PAUSE_MS })

const saving = useTask(async () => {
  if (!stand) {
    // Whoever types a name and presses Enter at once must see the hint too.
    const seen = JSON.stringify(doubles.data ?? [])
    await doubles.reload()
    if (doubles.data?.length && JSON.stringify(doubles.data) !== seen) return
  }
  // Only what was changed here, since the stand may have renamed itself meanwhile.
  const changes = Object.fromEntries(changed.value.map(field => [field, draft.value[field]]))
  const saved = await (stand
    ? phone.api('PATCH /events/:event/exhibitors/:exhibitor', { params: { ...params, exhibitor: stand.id }, body: changes })
    : phone.api('POST /events/:event/exhibitors', { params, body: draft.value }))
  stored.value = detailsOf(saved)
  draft.value = detailsOf(saved)
  emit('saved', saved)
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="saving.run()">
    <UFormField :label="t('stands.field.name')">
      <UInput v-model="draft.name" required :autofocus="!stand" :maxlength="LIMITS.nameLength" autocomplete="off" />
    </UFormField>
    <UAlert
      v-if="doubles.data?.length"
      role="status"
      data-testid="stand-double"
      color="warning"
      icon="i-lucide-copy"
      :title="t('stands.double', { stands: formatList(doubles.data) })"
      :description="t('stands.doubleHelp')"
    />
    <div class="grid grid-cols-2 gap-4">
      <UFormField :label="t('stands.field.hall')"><UInput v-model="draft.hall" :maxlength="LIMITS.nameLength" /></UFormField>
      <UFormField :label="t('stands.field.number')">
        <UInput v-model="draft.number" :maxlength="LIMITS.nameLength" autocomplete="off" />
      </UFormField>
    </div>
    <UFormField :label="t('stands.field.email')" :help="t('stands.emailHelp')">
      <UInput v-model="draft.email" inputmode="email" :maxlength="LIMITS.nameLength" autocomplete="off" />
    </UFormField>
    <FailureNote :message="saving.error" />
    <UButton
      v-if="!stand || changed.length > 0"
      type="submit"
      :label="stand ? t('common.save') : doubles.data?.length ? t('stands.addAnyway') : t('stands.add')"
      :loading="saving.busy"
    />
  </form>
</template>
