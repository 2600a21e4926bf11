<script setup lang="ts">
import type { MissingGuest } from '#shared/api/import'
import { joinFacts } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { usePhoneStore } from '~/stores/phone'

const { missing } = defineProps<{ missing: MissingGuest[] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const chosen = shallowReactive(new Set<string>())
const cancelled = shallowReactive(new Set<string>())
const isKept = ref(false)
const shown = ref(50)
const open = computed(() => missing.filter(({ id }) => !cancelled.has(id)))

function choose(guests: MissingGuest[], isChosen: boolean | undefined): void {
  for (const { id } of guests) chosen[isChosen ? 'add' : 'delete'](id)
}

async function cancelChosen(): Promise<void> {
  const ids = [...chosen]
  while (ids.length > 0) {
    const guestIds = ids.splice(0, LIMITS.pageItems)
    await phone.api('POST /events/:event/import/cancellations', { params, body: { guestIds } })
    for (const id of guestIds) {
      cancelled.add(id)
      chosen.delete(id)
    }
  }
}

const labelOf = ({ name, email, checkedIn }: MissingGuest) =>
  joinFacts(name, email, checkedIn && t('import.missing.checkedIn')) || t('import.missing.noName')
</script>

<template>
  <PageSection :title="t('import.missing.title')" :text="t('import.missing.text')" class="card" data-testid="import-missing">
    <p role="status" class="font-semibold text-highlighted">
      {{ t('import.missing.counts', { cancelled: cancelled.size, kept: open.length }) }}
    </p>
    <template v-if="open.length > 0 && !isKept">
      <div class="divide-y divide-default">
        <CheckField
          :model-value="chosen.size === open.length"
          :label="t('import.missing.chooseAll')"
          class="font-medium"
          @update:model-value="choose(open, $event)"
        />
        <CheckField
          v-for="guest in open.slice(0, shown)"
          :key="guest.id"
          :model-value="chosen.has(guest.id)"
          :label="labelOf(guest)"
          @update:model-value="choose([guest], $event)"
        />
      </div>
      <UButton
        v-if="open.length > shown"
        :label="t('import.missing.showMore')"
        variant="link"
        size="md"
        class="px-0"
        @click="void (shown += 500)"
      />
      <div class="flex flex-wrap gap-2">
        <UButton :label="t('import.missing.keepAll')" color="neutral" variant="subtle" size="md" @click="void (isKept = true)" />
        <ConfirmButton
          v-if="chosen.size > 0"
          :label="t('import.missing.cancel', { count: chosen.size })"
          :question="t('import.missing.question')"
          :action="cancelChosen"
        />
      </div>
    </template>
  </PageSection>
</template>
