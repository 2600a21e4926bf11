<script setup lang="ts">
import type { Item } from '#shared/sync/items'
import { describeMoment } from '#shared/time'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'
import { useUnsent } from '~/composables/useUnsent'
import { discard, retry } from '~/offline/outbox'
import { outboxFile } from '~/offline/outbox-file'
import { usePhoneStore } from '~/stores/phone'

const SHOWN = 50
const KINDS = { scan: 'Scan', note: 'Note', contact: 'Contact form', choice: 'Choice on sharing', picture: 'Picture of a card' }

const phone = usePhoneStore()
const files = useFileSaver()
const items = useUnsent()
const saving = useTask(async () => files.save(await outboxFile()))

const timeOf = (item: Item) => Date.parse(item.kind === 'scan' ? item.body.scannedAt : item.body.writtenAt)
/** Made by an identity that can no longer send it. */
const isStranded = ({ deviceId }: Item) =>
  deviceId !== null && ![phone.identity, ...(phone.stored.former ?? [])].some(known => known?.id === deviceId)
const stranded = computed(() => items.value.filter(isStranded))

function whyUnsent(item: Item): string {
  if (phone.stored.forgotten?.some(({ id }) => id === item.deviceId))
    return 'Made by a device that the server has forgotten. Pair again for the same job, or save the file to hand it in.'
  return isStranded(item) ? 'Made by a device that was revoked. Save the file to hand it in.' : 'Waiting for the network.'
}
</script>

<template>
  <PageSection
    title="Outbox"
    :text="
      items.length > 0 ? 'These stay on this device until the server has them.' : 'The server has everything from this device.'
    "
  >
    <template v-if="items.length > 0">
      <UButton label="Save as a file for the organiser" icon="i-lucide-download" variant="subtle" block @click="saving.run()" />
      <FailureNote :message="saving.error" />
      <ConfirmButton
        v-if="stranded.length > 0"
        :label="`Remove ${stranded.length} that cannot be sent`"
        question="Has the organiser taken in the saved file? Otherwise these are lost for good."
        :action="() => discard(stranded)"
      />
      <ul class="rows">
        <li v-for="item in items.slice(0, SHOWN)" :key="item.id" data-testid="outbox-item" class="space-y-2">
          <p class="flex justify-between gap-2">
            <b class="text-highlighted">{{ KINDS[item.kind] }}</b>
            <span class="text-muted">{{ describeMoment(timeOf(item), phone.timezone) }}</span>
          </p>
          <template v-if="item.state === 'rejected'">
            <p class="text-error">Set aside: {{ item.reason }}</p>
            <div class="flex gap-2">
              <UButton label="Try again" variant="subtle" size="md" @click="retry(item)" />
              <ConfirmButton label="Remove" question="Remove this from the phone for good?" :action="() => discard([item])" />
            </div>
          </template>
          <p v-else class="text-sm">{{ whyUnsent(item) }}</p>
        </li>
        <li v-if="items.length > SHOWN" class="text-muted">And {{ items.length - SHOWN }} more.</li>
      </ul>
    </template>
  </PageSection>
</template>
