<script setup lang="ts">
import type { Dashboard, StandAtLimit } from '#shared/api/dashboard'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { counted } from '~/components/desk/words'

defineProps<{ dashboard: Dashboard }>()

const MORE = LIMITS.guessableGuestsPerDay
const phone = usePhoneStore()
const notice = useNoticeStore()
const { params } = useDesk()

const allowing = useTask(async ({ id, name }: StandAtLimit, guests: number) => {
  if (!confirm(`Let ${name} learn the details of ${counted(guests, 'more guest')}? This cannot be taken back.`)) return
  await phone.api('POST /events/:event/exhibitors/:exhibitor/allowances', {
    params: { ...params, exhibitor: id },
    body: { guests },
    timeoutMs: 120_000,
  })
  notice.show(`Allowed for ${name}`)
})
</script>

<template>
  <PageSection
    v-if="dashboard.standsAtLimit.length > 0"
    title="Details held back from stands"
    :text="`Some of your codes are easy to guess, so a stand learns at most ${MORE} guests a day by them, and none by a code that you closed. Its further leads are kept without details. Allow them if the stand can have met that many people: it may also be trying codes.`"
  >
    <FailureNote :message="allowing.error" />
    <ul class="rows">
      <li
        v-for="stand in dashboard.standsAtLimit"
        :key="stand.id"
        data-testid="stand-at-limit"
        class="flex flex-wrap items-center gap-2"
      >
        <div class="min-w-48 flex-1">
          <p class="font-semibold text-highlighted">{{ stand.name }}</p>
          <p class="text-sm text-muted">
            {{ stand.heldBack.toLocaleString('en') }} held back and {{ stand.today.toLocaleString('en') }} learnt today, of
            {{ counted(dashboard.guests, 'guest') }}
          </p>
        </div>
        <UButton
          v-if="stand.heldBack > 0"
          :label="`Allow ${counted(stand.heldBack, 'lead')}`"
          variant="subtle"
          size="md"
          :disabled="allowing.busy"
          @click="allowing.run(stand, stand.heldBack)"
        />
        <UButton
          :label="stand.heldBack > 0 ? `Allow these and ${MORE} more today` : `Allow ${MORE} more today`"
          color="neutral"
          variant="subtle"
          size="md"
          :disabled="allowing.busy"
          @click="allowing.run(stand, stand.heldBack + MORE)"
        />
      </li>
    </ul>
  </PageSection>
</template>
