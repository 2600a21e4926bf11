<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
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
  notice.show(t('desk.settings.saved'))
  emit('changed')
})
</script>

<template>
  <form class="max-w-2xl space-y-6" @submit.prevent="saving.run()">
    <UFormField :label="t('desk.settings.name')"><UInput v-model="name" required :maxlength="LIMITS.nameLength" /></UFormField>
    <div class="space-y-1">
      <TimezoneSelect v-model="timezone" />
      <p class="text-sm text-muted">{{ t('desk.settings.timezoneHelp') }}</p>
    </div>
    <SharingSettings v-model:fields="sharing.sharedFields" v-model:by-default="sharing.sharesByDefault" />
    <fieldset>
      <legend class="font-medium">{{ t('desk.settings.guessable') }}</legend>
      <p class="text-sm text-muted">
        {{ t('desk.settings.guessableHelp', { count: LIMITS.guessableGuestsPerDay }) }}
      </p>
      <CheckField v-model="sharing.closesGuessableCodes" :label="t('desk.settings.closeGuessable')" />
    </fieldset>
    <fieldset>
      <legend class="font-medium">{{ t('desk.settings.formats') }}</legend>
      <p class="text-sm text-muted">
        {{ t('desk.settings.formatsHelp') }}
      </p>
      <div class="grid grid-cols-2 sm:grid-cols-3">
        <CheckField v-for="format in FORMATS" :key="format" v-model="isOn[format]" :label="t(`scanner.symbology.${format}`)" />
      </div>
    </fieldset>
    <UFormField :label="t('desk.settings.ticketLinks')" :help="t('desk.settings.ticketLinksHelp')">
      <UTextarea v-model="prefixes" :placeholder="t('desk.settings.ticketLinksExample')" />
    </UFormField>
    <FailureNote :message="saving.error" />
    <UButton type="submit" :label="t('common.save')" :loading="saving.busy" />
  </form>
</template>
