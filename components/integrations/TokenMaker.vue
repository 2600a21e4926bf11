<script setup lang="ts">
import type { Gate } from '#shared/admission/model'
import type { NewInvite, PairedDevice } from '#shared/api/pairing'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const { gates } = defineProps<{ gates: Gate[] }>()

const ORGANISER = 'organiser'
const phone = usePhoneStore()
const { params } = useDesk()
const name = ref('')
const purpose = ref(gates[0]?.id)
const device = ref<PairedDevice>()
const purposes = computed(() => [
  ...gates.map(gate => ({ id: gate.id, name: t('integrations.token.sendScans', { gate: gate.name }) })),
  { id: ORGANISER, name: t('integrations.token.readFeed') },
])

// A program cannot open an invite, so this page pairs in its place.
const making = useTask(async () => {
  const grant: NewInvite = purpose.value === ORGANISER ? { role: ORGANISER } : { role: 'door', gateId: purpose.value }
  const { code } = await phone.api('POST /events/:event/invites', { params, body: grant })
  device.value = await phone.api('POST /devices', { body: { invite: code, name: name.value } })
  name.value = ''
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="making.run()">
    <div class="grid gap-4 sm:grid-cols-[1fr_2fr]">
      <UFormField :label="t('integrations.token.name')">
        <UInput v-model="name" required :maxlength="LIMITS.nameLength" :placeholder="t('integrations.token.nameExample')" />
      </UFormField>
      <SelectField v-model="purpose" :label="t('integrations.token.purpose')" :options="purposes" />
    </div>
    <FailureNote :message="making.error" />
    <UButton type="submit" :label="t('integrations.token.make')" variant="subtle" :loading="making.busy" />
  </form>
  <div v-if="device" role="status" class="space-y-2">
    <p class="text-sm">{{ t('integrations.token.shownOnce', { name: device.name }) }}</p>
    <CopyLine data-testid="token" :text="device.token" :copy-label="t('integrations.token.copy')" />
  </div>
</template>
