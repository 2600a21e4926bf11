<script setup lang="ts">
import type { Guest } from '#shared/api/guests'
import { moment } from '~/components/desk/words'

const { guest } = defineProps<{ guest: Guest; timezone: string; replace: () => Promise<void> }>()
const others = computed(() => guest.codes.filter(({ code }) => code !== guest.badgeCode).toReversed())
</script>

<template>
  <PageSection title="Badge" class="card">
    <div v-if="guest.badgeCode" class="flex flex-wrap items-center gap-3">
      <QrCode :text="guest.badgeCode" label="The badge's QR code" class="size-32" />
      <p data-testid="badge-code" class="min-w-40 flex-1 font-mono font-semibold text-highlighted">{{ guest.badgeCode }}</p>
    </div>
    <ul v-if="others.length > 0" class="text-sm text-muted">
      <li v-for="{ code, revokedAt } in others" :key="code">
        <span class="font-mono">{{ code }}</span>
        {{ revokedAt ? `revoked ${moment(revokedAt, timezone)}` : 'works too' }}
      </li>
    </ul>
    <div class="flex flex-wrap items-start gap-2">
      <slot />
      <ConfirmButton
        label="Replace lost badge"
        question="Replace this badge? The old badge and the ticket from the shop stop working, and the guest needs the new one."
        :action="replace"
      />
    </div>
  </PageSection>
</template>
