<script setup lang="ts">
import { directionOf } from '#shared/admission/history'
import { serverNow } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { useRemote } from '~/composables/useRemote'
import { recentScans } from '~/offline/door'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'

definePageMeta({ layout: 'camera' })
useHead({ title: 'Recent scans' })

const SHOWN = 50

const phone = usePhoneStore()
const door = useDoorStore()
const scans = useRemote(() => recentScans(phone.identity?.id ?? '', phone.identity?.eventId ?? '', SHOWN))
// Every write to the phone's storage renews the counts.
watch(() => phone.counts, scans.reload)
</script>

<template>
  <PageBody title="Recent scans">
    <RemoteList :remote="scans" icon="i-lucide-history" empty="No scans yet" next="What this phone scans is listed here.">
      <template #default="{ item }">
        <div data-testid="recent-scan" class="flex items-center gap-3">
          <div class="grow">
            <p :class="{ 'line-through': item.isUndone }" class="font-semibold text-highlighted">
              {{ item.guest?.name ?? 'Not on the guest list' }}
            </p>
            <p class="text-sm text-muted">
              <UBadge
                :color="item.isUndone ? 'neutral' : OUTCOME_LOOKS[item.outcome].tone"
                :label="item.isUndone ? 'Undone' : OUTCOME_LOOKS[item.outcome].word"
              />
              {{
                [
                  describeMoment(Date.parse(item.scan.scannedAt), phone.timezone, serverNow(phone.stored)),
                  item.scan.override,
                  item.isUnsent && 'unsent',
                ]
                  .filter(Boolean)
                  .join(' · ')
              }}
            </p>
          </div>
          <ConfirmButton
            v-if="directionOf(item.outcome) && !item.isUndone"
            label="Undo"
            :question="`Undo this scan${item.guest ? ` of ${item.guest.name}` : ''}?`"
            :action="() => door.undo(item)"
          />
        </div>
      </template>
    </RemoteList>
  </PageBody>
</template>
