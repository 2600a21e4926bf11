<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { accentOf } from '#shared/color'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { useSettingsForm } from './useSettingsForm'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const FOYER_COLOR = '#4338ca'
const THEMES = [
  { name: 'light', page: 'bg-white text-zinc-900', button: 'text-white' },
  { name: 'dark', page: 'bg-zinc-900 text-white', button: 'text-zinc-900' },
] as const

const phone = usePhoneStore()
const { params } = useDesk()
const form = useSettingsForm(event, {
  read: ({ color }) => ({ color: color ?? '' }),
  write: ({ color }) => ({ color: withHash(color) || null }),
  onSaved: () => emit('changed'),
})

// Design tools copy a colour without its "#".
const withHash = (typed: string) => typed.trim().replace(/^(?=[^#])/, '#')
const color = computed({
  get: () => (/^#[\da-f]{6}$/i.test(withHash(form.draft.color)) ? withHash(form.draft.color) : FOYER_COLOR),
  set: picked => (form.draft.color = picked),
})

const changingLogo = useTask(async (file?: File) => {
  if (file && file.size > LIMITS.logoBytes) throw new Error(t('brand.logo.tooLarge', { megabytes: LIMITS.logoBytes / 2 ** 20 }))
  await (file
    ? phone.api('PUT /events/:event/logo', { params, body: file, timeoutMs: 60_000 })
    : phone.api('DELETE /events/:event/logo', { params }))
  emit('changed')
})
</script>

<template>
  <SettingsSection :title="t('brand.title')" :text="t('brand.text')" :form>
    <div class="space-y-2">
      <div class="flex flex-wrap items-center gap-2">
        <FileButton
          :label="event.logoId ? t('brand.logo.replace') : t('brand.logo.choose')"
          accept=".png,.jpg,.jpeg,.svg"
          color="neutral"
          variant="outline"
          :loading="changingLogo.busy"
          @pick="changingLogo.run"
        />
        <UButton
          v-if="event.logoId"
          :label="t('brand.logo.remove')"
          color="neutral"
          variant="ghost"
          @click="changingLogo.run()"
        />
      </div>
      <p class="text-sm text-muted">{{ t('brand.logo.help', { megabytes: LIMITS.logoBytes / 2 ** 20 }) }}</p>
      <FailureNote :message="changingLogo.error" />
    </div>
    <UFormField :label="t('brand.color.label')" :help="t('brand.color.help')">
      <div class="flex max-w-56 items-center gap-2">
        <input v-model="color" type="color" :aria-label="t('brand.color.pick')" class="h-11 w-12 shrink-0 cursor-pointer" />
        <UInput
          v-model="form.draft.color"
          :placeholder="FOYER_COLOR"
          pattern="\s*#?[0-9a-fA-F]{6}\s*"
          dir="ltr"
          class="font-mono"
        />
      </div>
    </UFormField>
    <div role="img" :aria-label="t('brand.preview')" class="grid gap-3 sm:grid-cols-2">
      <div
        v-for="{ name, page, button } in THEMES"
        :key="name"
        :class="page"
        class="space-y-3 rounded-lg border border-default p-3"
      >
        <p class="flex h-8 items-center gap-2 font-semibold">
          <FairLogo v-if="event.logoId" :id="event.logoId" class="max-h-8 max-w-28" />
          <span class="truncate">{{ event.name }}</span>
        </p>
        <p
          :class="button"
          :style="{ backgroundColor: accentOf(color, name) }"
          class="rounded-md p-2 text-center text-sm font-medium"
        >
          {{ t('me.showBadge') }}
        </p>
      </div>
    </div>
  </SettingsSection>
</template>
