<script setup lang="ts">
import { describeProblem } from '#shared/problem'
import type { Item } from '#shared/sync/items'
import { describeMoment } from '#shared/time'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'
import { useUnsent } from '~/composables/useUnsent'
import { discard, retry } from '~/offline/outbox'
import { outboxFile } from '~/offline/outbox-file'
import { useBrandStore } from '~/stores/brand'
import { usePhoneStore } from '~/stores/phone'

const MAX_ROWS = 50

const phone = usePhoneStore()
const brand = useBrandStore()
const files = useFileSaver()
const items = useUnsent()
const saving = useTask(async () => files.save(await outboxFile()))

const timeOf = (item: Item) => (item.kind === 'scan' ? item.body.scannedAt : item.body.writtenAt)
/** Made by an identity that can no longer send it. */
const isUnsendable = ({ deviceId }: Item) =>
  deviceId !== null && ![phone.identity, ...(phone.stored.former ?? [])].some(known => known?.id === deviceId)
const unsendable = computed(() => items.value.filter(isUnsendable))

function whyUnsent(item: Item): string {
  if (phone.stored.forgotten?.some(({ id }) => id === item.deviceId))
    return t(brand.isForGuest ? 'app.guest.inviteEnded' : 'phone.outbox.deviceForgotten')
  return isUnsendable(item) ? t('phone.outbox.deviceRevoked') : t('phone.outbox.waiting')
}
</script>

<template>
  <PageSection
    :title="t(brand.isForGuest ? 'phone.outbox.guestTitle' : 'phone.outbox.title')"
    :text="items.length > 0 ? t('phone.outbox.text') : t('phone.outbox.empty')"
  >
    <template v-if="items.length > 0">
      <UButton :label="t('phone.outbox.saveFile')" icon="i-lucide-download" variant="subtle" block @click="saving.run()" />
      <FailureNote :message="saving.error" />
      <ConfirmButton
        v-if="unsendable.length > 0"
        :label="t('phone.outbox.removeUnsendable', { count: unsendable.length })"
        :question="t('phone.outbox.confirmRemoveAll')"
        :action="() => discard(unsendable)"
      />
      <ul class="rows">
        <li v-for="item in items.slice(0, MAX_ROWS)" :key="item.id" data-testid="outbox-item" class="space-y-2">
          <p class="flex justify-between gap-2">
            <b class="text-highlighted">{{ t(`phone.outbox.kind.${item.kind}`) }}</b>
            <span class="text-muted">{{ describeMoment(timeOf(item), phone.timezone) }}</span>
          </p>
          <template v-if="item.state === 'rejected'">
            <p class="text-error">{{ t('phone.outbox.rejected', { reason: describeProblem(item, item.reason) }) }}</p>
            <div class="flex gap-2">
              <UButton :label="t('common.tryAgain')" variant="subtle" size="md" @click="retry(item)" />
              <ConfirmButton
                :label="t('common.remove')"
                :question="t('phone.outbox.confirmRemove')"
                :action="() => discard([item])"
              />
            </div>
          </template>
          <p v-else class="text-sm">{{ whyUnsent(item) }}</p>
        </li>
        <li v-if="items.length > MAX_ROWS" class="text-muted">
          {{ t('phone.outbox.more', { count: items.length - MAX_ROWS }) }}
        </li>
      </ul>
    </template>
  </PageSection>
</template>
