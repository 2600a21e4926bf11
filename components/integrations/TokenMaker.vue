<script setup lang="ts">
import type { Gate } from '#shared/admission/model'
import { PairedDevice, type NewInvite } from '#shared/api/pairing'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const { gates } = defineProps<{ gates: Gate[] }>()

const ORGANISER = 'organiser'
const phone = usePhoneStore()
const { params } = useDesk()
const name = ref('')
const use = ref(gates[0]?.id)
const made = ref<PairedDevice>()
const uses = computed(() => [
  ...gates.map(gate => ({ id: gate.id, name: `Send scans from ${gate.name}` })),
  { id: ORGANISER, name: "Read the feed, with an organiser's rights" },
])

// A program cannot open an invite, so this page pairs in its place.
const making = useTask(async () => {
  const grant: NewInvite = use.value === ORGANISER ? { role: ORGANISER } : { role: 'door', gateId: use.value }
  const { code } = await phone.api('POST /events/:event/invites', { params, body: grant })
  made.value = await phone.api('POST /devices', { body: { invite: code, name: name.value } })
  name.value = ''
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="making.run()">
    <div class="grid gap-4 sm:grid-cols-[1fr_2fr]">
      <UFormField label="Program's name">
        <UInput v-model="name" required :maxlength="LIMITS.nameLength" placeholder="Turnstile 1" />
      </UFormField>
      <NativeSelect v-model="use" label="It may" :options="uses" />
    </div>
    <FailureNote :message="making.error" />
    <UButton type="submit" label="Make a token" variant="subtle" :loading="making.busy" />
  </form>
  <div v-if="made" role="status" class="space-y-2">
    <p class="text-sm">The token for {{ made.name }} is shown only now.</p>
    <CopyLine data-testid="token" :text="made.token" name="the token" />
  </div>
</template>
