<script setup lang="ts">
import { directionOf } from '#shared/admission/history'
import { describeGroup } from '#shared/door/wording'
import { joinFacts } from '#shared/i18n'
import { serverNow } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import { OUTCOME_LOOKS, outcomeName } from '~/components/scan/outcomes'
import { useRemote } from '~/composables/useRemote'
import { recentScans } from '~/offline/door'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'

definePageMeta({ layout: 'camera' })
useHead({ title: () => t('door.recent.title') })

const MAX_ROWS = 50

const phone = usePhoneStore()
const door = useDoorStore()
const scans = useRemote(() => recentScans(phone.identity?.id ?? '', phone.identity?.eventId ?? '', MAX_ROWS))
// `counts` is replaced after every write to the phone's storage.
watch(() => phone.counts, scans.reload)
</script>

<template>
  <PageBody :title="t('door.recent.title')">
    <RemoteList :remote="scans" icon="i-lucide-history" :empty="t('door.recent.empty')" :empty-help="t('door.recent.emptyText')">
      <template #default="{ item }">
        <div data-testid="recent-scan" class="flex items-center gap-3">
          <div class="grow">
            <p :class="{ 'line-through': item.isUndone }" class="font-semibold text-highlighted">
              {{ item.guest?.name ?? t('door.recent.notListed') }}
            </p>
            <p class="text-sm text-muted">
              <UBadge
                :color="item.isUndone ? 'neutral' : OUTCOME_LOOKS[item.outcome].tone"
                :label="item.isUndone ? t('door.undone') : outcomeName(item.outcome, item.cause)"
              />
              {{
                joinFacts(
                  describeMoment(item.scan.scannedAt, phone.timezone, serverNow(phone.stored)),
                  item.group && describeGroup(item.group, item.outcome),
                  phone.fair?.sessions?.find(({ id }) => id === item.scan.sessionId)?.name,
                  item.scan.override,
                  item.isUnsent && t('door.recent.unsent'),
                )
              }}
            </p>
            <GuestAnswers :answers="item.guest?.answers" class="mt-1.5 text-sm" />
          </div>
          <ConfirmButton
            v-if="directionOf(item.outcome) && !item.isUndone"
            :label="t('door.undo')"
            :question="item.guest ? t('door.recent.confirmUndoNamed', { name: item.guest.name }) : t('door.recent.confirmUndo')"
            :action="() => door.undo(item)"
          />
        </div>
      </template>
    </RemoteList>
  </PageBody>
</template>
