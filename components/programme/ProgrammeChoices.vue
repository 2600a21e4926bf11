<script setup lang="ts">
import { DATE_ORDERS, type ProgrammeOptions, type ProgrammePreview } from '#shared/api/programme'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

/** What a programme's file cannot say by itself. Each choice shows only where it matters. */
const { preview, options } = defineProps<{ preview: ProgrammePreview; options: Partial<ProgrammeOptions> }>()
const emit = defineEmits<{ change: [changes: Partial<ProgrammeOptions>] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const fields = useRemote(() => phone.api('GET /events/:event/extra-fields', { params }))
const room = ref(options.room ?? '')

const orders = computed(() => [
  { id: '' as const, name: t('programme.import.order.unset') },
  ...DATE_ORDERS.map(id => ({ id, name: t(`programme.import.order.${id}`) })),
])
const bookingFields = computed(() => [
  { id: '', name: t('gates.requires.none') },
  ...(fields.data ?? []).map(name => ({ id: name, name })),
])
const asksOrder = computed(
  () =>
    !!options.dateOrder ||
    preview.problem?.params?.cause === 'ambiguous_dates' ||
    preview.outcome?.warningCodes.some(({ code }) => code === 'assumed_date_order'),
)
const asksRoom = computed(() => !!options.room || preview.problem?.params?.cause === 'no_room_column')
</script>

<template>
  <div class="grid gap-4 empty:hidden sm:grid-cols-2 lg:grid-cols-3">
    <SelectField
      v-if="asksOrder"
      :model-value="options.dateOrder ?? ''"
      :label="t('programme.import.order.label')"
      :options="orders"
      @update:model-value="emit('change', { dateOrder: $event || undefined })"
    />
    <UFormField v-if="asksRoom" :label="t('programme.import.oneRoom')">
      <UInput v-model="room" :maxlength="LIMITS.nameLength" @change="emit('change', { room: room.trim() || undefined })" />
    </UFormField>
    <SelectField
      v-if="bookingFields.length > 1"
      :model-value="options.bookedIn ?? ''"
      :label="t('programme.bookedIn')"
      :help="t('programme.import.bookedInHelp')"
      :options="bookingFields"
      @update:model-value="emit('change', { bookedIn: $event || undefined })"
    />
  </div>
  <CheckField
    v-if="preview.outcome?.missing.length"
    :model-value="options.missing === 'remove'"
    :label="t('programme.import.removeMissing', { count: preview.outcome.missing.length })"
    @update:model-value="emit('change', { missing: $event ? 'remove' : 'keep' })"
  />
</template>
