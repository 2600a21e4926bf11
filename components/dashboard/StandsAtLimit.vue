<script setup lang="ts">
import type { Dashboard, StandAtLimit } from '#shared/api/dashboard'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useConfirm } from '~/components/ui/useConfirm'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ dashboard: Dashboard }>()

const DAILY_LIMIT = LIMITS.guessableGuestsPerDay
const phone = usePhoneStore()
const confirm = useConfirm()
const notice = useNoticeStore()
const { params } = useDesk()

const allowing = useTask(async ({ id, name }: StandAtLimit, guests: number) => {
  const question = { title: t('dashboard.heldBack.question', { name, count: guests }), text: t('dashboard.heldBack.final') }
  if (!(await confirm({ ...question, action: t('dashboard.heldBack.confirm'), isSafe: true }))) return
  await phone.api('POST /events/:event/exhibitors/:exhibitor/allowances', {
    params: { ...params, exhibitor: id },
    body: { guests },
    timeoutMs: 120_000,
  })
  notice.show(t('dashboard.heldBack.allowed', { name }))
})
</script>

<template>
  <ChartCard
    v-if="dashboard.standsAtLimit.length > 0"
    :title="t('dashboard.heldBack.title')"
    :text="t('dashboard.heldBack.help', { count: DAILY_LIMIT })"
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
            {{ t('dashboard.heldBack.figures', { heldBack: stand.heldBack, today: stand.today, count: dashboard.guests }) }}
          </p>
        </div>
        <UButton
          v-if="stand.heldBack > 0"
          :label="t('dashboard.heldBack.allow', { count: stand.heldBack })"
          variant="subtle"
          :disabled="allowing.busy"
          @click="allowing.run(stand, stand.heldBack)"
        />
        <UButton
          :label="
            stand.heldBack > 0
              ? t('dashboard.heldBack.allowAndMore', { count: DAILY_LIMIT })
              : t('dashboard.heldBack.allowMore', { count: DAILY_LIMIT })
          "
          color="neutral"
          variant="subtle"
          :disabled="allowing.busy"
          @click="allowing.run(stand, stand.heldBack + DAILY_LIMIT)"
        />
      </li>
    </ul>
  </ChartCard>
</template>
