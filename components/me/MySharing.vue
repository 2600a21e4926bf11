<script setup lang="ts">
import { labelOfField } from '#shared/leads/sharing'
import { describeConsent } from '#shared/leads/words'
import { describeMoment } from '#shared/time'
import { useMySharing } from './useMySharing'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const sharing = useMySharing()
const choosing = useTask(sharing.choose)
const fields = computed(() => phone.fair?.sharedFields.map(labelOfField).join(', ') || 'nothing')
const nameOf = (standId: string) => phone.fair?.stands.find(({ id }) => id === standId)?.name
</script>

<template>
  <PageSection title="Who has my details">
    <div v-if="phone.fair?.me?.badge" class="card space-y-3">
      <p data-testid="sharing">
        {{
          sharing.shares
            ? `A stand that scans your badge gets: ${fields}.`
            : 'Your badge shares nothing, also with stands that scanned it earlier. A contact form that you send is still delivered.'
        }}
      </p>
      <UButton
        :label="sharing.shares ? 'Stop sharing' : 'Share again'"
        color="neutral"
        variant="subtle"
        block
        @click="choosing.run(!sharing.shares)"
      />
    </div>
    <FailureNote :message="choosing.error" />
    <p v-if="sharing.isWaiting" role="status" class="text-warning">
      Your choice is saved, and takes effect when this phone has a network.
    </p>
    <ul v-if="sharing.holders.length > 0" class="rows">
      <li
        v-for="{ exhibitorId, how, at, isWithdrawn } in sharing.holders"
        :key="exhibitorId"
        data-testid="holder"
        class="flex items-center gap-3"
      >
        <div class="grow">
          <p class="font-semibold text-highlighted">{{ nameOf(exhibitorId) }}</p>
          <p class="text-sm text-muted">
            {{ isWithdrawn ? 'Withdrawn' : describeConsent({ how }, describeMoment(at, phone.timezone)) }}
          </p>
        </div>
        <UButton
          :label="isWithdrawn ? 'Allow again' : 'Withdraw'"
          color="neutral"
          variant="subtle"
          size="md"
          class="shrink-0"
          @click="choosing.run(isWithdrawn, exhibitorId)"
        />
      </li>
    </ul>
    <p v-else class="text-muted">No stand has your details yet.</p>
    <p class="text-sm text-muted">Withdrawing cannot recall what a stand has already exported or written down.</p>
  </PageSection>
</template>
