<script setup lang="ts">
import { EventWithGates } from '#shared/api/events'
import { FORMATS } from '#shared/codes/formats'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const { params } = useDesk()
const name = ref(event.name)
const timezone = ref(event.timezone)
const prefixes = ref(event.ticketPrefixes.join('\n'))
const sharing = reactive({
  sharedFields: event.sharedFields,
  sharesByDefault: event.sharesByDefault,
  closesGuessableCodes: event.closesGuessableCodes,
})
const isOn = reactive(Object.fromEntries(FORMATS.map(format => [format, event.formats.includes(format)])))

const saving = useTask(async () => {
  const body = {
    ...sharing,
    name: name.value,
    timezone: timezone.value,
    formats: FORMATS.filter(format => isOn[format]),
    ticketPrefixes: prefixes.value.split(/\s+/).filter(Boolean),
  }
  await phone.api('PATCH /events/:event', { params, body, timeoutMs: 120_000 })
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
    <SharingSettings v-model:fields="sharing.sharedFields" v-model:by-default="sharing.sharesByDefault" />
    <fieldset>
      <legend class="font-medium">Codes that are easy to guess</legend>
      <p class="text-sm text-muted">
        By trying codes such as 1001, a stand can learn up to {{ LIMITS.guessableGuestsPerDay }} guests a day. Close them once
        guests wear badges with Foyer's own codes. Doors take both.
      </p>
      <CheckField
        v-model="sharing.closesGuessableCodes"
        label="Close a guessable code to stands where the guest has a safe one"
      />
    </fieldset>
    <fieldset>
      <legend class="font-medium">Kinds of code</legend>
      <p class="text-sm text-muted">
        Tick only what your tickets use: each further kind slows the camera. Invites and signs are QR codes.
      </p>
      <div class="grid grid-cols-2 sm:grid-cols-3">
        <CheckField v-for="format in FORMATS" :key="format" v-model="isOn[format]" :label="t(`scanner.symbology.${format}`)" />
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
