<script setup lang="ts">
import { DEFAULT_TOPIC, type Destination, type DestinationKind } from '#shared/api/integrations'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

/** Without `destination`, it adds one. */
const { kind, destination = undefined } = defineProps<{ kind: DestinationKind; destination?: Destination }>()
const emit = defineEmits<{ saved: []; cancel: [] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const url = ref(destination?.url ?? '')
const broker = reactive({ topic: destination?.topic ?? DEFAULT_TOPIC, username: destination?.username ?? '', password: '' })
const fromStart = ref(false)

const entered = () => JSON.stringify([url.value, broker])
const original = entered()
const guard = useUnsavedGuard(() => entered() !== original)

async function cancel(): Promise<void> {
  if (await guard.mayLeave()) emit('cancel')
}

const saving = useTask(async () => {
  const keepsPassword = broker.username !== '' && broker.password === ''
  const body = { url: url.value, ...(kind === 'mqtt' && { ...broker, password: keepsPassword ? undefined : broker.password }) }
  if (destination)
    await phone.api('PATCH /events/:event/destinations/:destination', {
      params: { ...params, destination: destination.id },
      body,
    })
  else await phone.api('POST /events/:event/destinations', { params, body: { ...body, fromStart: fromStart.value } })
  guard.release()
  emit('saved')
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="saving.run()">
    <UFormField :label="kind === 'mqtt' ? t('integrations.form.brokerUrl') : t('integrations.form.webhookUrl')">
      <UInput
        v-model="url"
        type="url"
        required
        autofocus
        :placeholder="kind === 'mqtt' ? 'mqtts://broker.example:8883' : 'https://crm.example/foyer'"
      />
    </UFormField>
    <div v-if="kind === 'mqtt'" class="grid gap-4 sm:grid-cols-3">
      <UFormField :label="t('integrations.form.topic')">
        <UInput v-model="broker.topic" required :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UFormField :label="t('integrations.form.username')">
        <UInput v-model="broker.username" autocomplete="off" :maxlength="LIMITS.nameLength" />
      </UFormField>
      <UFormField :label="t('integrations.form.password')">
        <UInput
          v-model="broker.password"
          type="password"
          autocomplete="new-password"
          :placeholder="destination && t('integrations.form.unchanged')"
        />
      </UFormField>
    </div>
    <CheckField v-if="!destination" v-model="fromStart" :label="t('integrations.form.fromStart')" />
    <FormActions :label="t('common.save')" :saving @cancel="cancel" />
  </form>
</template>
