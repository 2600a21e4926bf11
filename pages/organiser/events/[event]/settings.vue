<script setup lang="ts">
import { EventWithGates } from '#shared/api/events'
import { FORMAT_NAMES, FORMATS } from '#shared/codes/formats'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/composables/useDesk'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const { api } = useDesk()
const name = ref(event.name)
const timezone = ref(event.timezone)
const prefixes = ref(event.ticketPrefixes.join('\n'))
const isOn = reactive(Object.fromEntries(FORMATS.map(format => [format, event.formats.includes(format)])))

const saving = useTask(async () => {
  const body = {
    name: name.value,
    timezone: timezone.value,
    formats: FORMATS.filter(format => isOn[format]),
    ticketPrefixes: prefixes.value.split(/\s+/).filter(Boolean),
  }
  await phone.ask({ method: 'PATCH', path: api, body }, EventWithGates)
  notice.show('Settings saved')
  emit('changed')
})
</script>

<template>
  <form class="max-w-2xl space-y-6" @submit.prevent="saving.run()">
    <UFormField label="Event name"><UInput v-model="name" required :maxlength="LIMITS.nameLength" /></UFormField>
    <div class="space-y-1">
      <TimezoneSelect v-model="timezone" />
      <p class="text-sm text-muted">Opening hours, “once a day” and every time shown or exported follow this clock.</p>
    </div>
    <fieldset>
      <legend class="font-medium">Kinds of code</legend>
      <p class="text-sm text-muted">
        Tick only what your tickets use: each further kind slows the camera. Invites and signs are QR codes.
      </p>
      <div class="grid grid-cols-2 sm:grid-cols-3">
        <CheckField v-for="format in FORMATS" :key="format" v-model="isOn[format]" :label="FORMAT_NAMES[format]" />
      </div>
    </fieldset>
    <UFormField
      label="Ticket links"
      help="Links that start like one of these lines are tickets, and are never opened. An import fills this in."
    >
      <UTextarea v-model="prefixes" placeholder="https://shop.example/ticket/" />
    </UFormField>
    <FailureNote :message="saving.error" />
    <UButton type="submit" label="Save" :loading="saving.busy" />
  </form>
</template>
