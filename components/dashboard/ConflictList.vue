<script setup lang="ts">
import type { DeskScan } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const { conflicts, event } = defineProps<{ conflicts: DeskScan[]; event: EventWithGates; offersAll?: boolean }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const open = computed(() => conflicts.filter(({ reviewed }) => !reviewed))
const marking = useTask(async (scans: DeskScan[], reviewed: boolean) => {
  await phone.api('POST /events/:event/conflicts/reviews', {
    params: { event: event.id },
    body: { scanIds: scans.map(({ id }) => id), reviewed },
  })
  emit('changed')
})
</script>

<template>
  <FailureNote :message="marking.error" />
  <UButton
    v-if="offersAll && open.length > 1"
    :label="t('dashboard.conflicts.markAll', { count: open.length })"
    variant="subtle"
    @click="marking.run(open, true)"
  />
  <ul v-if="conflicts.length > 0" class="rows">
    <li v-for="scan in conflicts" :key="scan.id" data-testid="conflict">
      <ScanRow :scan :event>
        <UButton
          :label="scan.reviewed ? t('dashboard.conflicts.reopen') : t('dashboard.conflicts.mark')"
          color="neutral"
          variant="subtle"
          size="md"
          @click="marking.run([scan], !scan.reviewed)"
        />
      </ScanRow>
    </li>
  </ul>
</template>
