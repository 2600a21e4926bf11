<script setup lang="ts">
import { describeConsent } from '#shared/leads/model'
import { labelOfField, translateLabel } from '#shared/leads/sharing'
import { describeMoment } from '#shared/time'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { useMySharing } from './useMySharing'

const phone = usePhoneStore()
const sharing = useMySharing()
const choosing = useTask(sharing.choose)
const fields = computed(() => phone.fair?.sharedFields.map(labelOfField).map(translateLabel).join(', ') ?? '')
const nameOf = (standId: string) => phone.fair?.stands.find(({ id }) => id === standId)?.name
</script>

<template>
  <PageSection :title="t('me.sharing.title')">
    <div v-if="phone.fair?.me?.badge" class="card space-y-3">
      <p data-testid="sharing">
        {{ sharing.shares ? t(fields ? 'me.sharing.fields' : 'me.sharing.noFields', { fields }) : t('me.sharing.off') }}
      </p>
      <UButton
        :label="sharing.shares ? t('me.sharing.stop') : t('me.sharing.resume')"
        color="neutral"
        variant="subtle"
        block
        @click="choosing.run(!sharing.shares)"
      />
    </div>
    <FailureNote :message="choosing.error" />
    <p v-if="sharing.isWaiting" role="status" class="text-warning">
      {{ t('me.sharing.queued') }}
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
            {{ isWithdrawn ? t('me.sharing.withdrawn') : describeConsent({ how }, describeMoment(at, phone.timezone)) }}
          </p>
        </div>
        <UButton
          :label="isWithdrawn ? t('me.sharing.allow') : t('me.sharing.withdraw')"
          color="neutral"
          variant="subtle"
          size="md"
          class="shrink-0"
          @click="choosing.run(isWithdrawn, exhibitorId)"
        />
      </li>
    </ul>
    <p v-else class="text-muted">{{ t('me.sharing.empty') }}</p>
    <p class="text-sm text-muted">{{ t('me.sharing.limit') }}</p>
  </PageSection>
</template>
