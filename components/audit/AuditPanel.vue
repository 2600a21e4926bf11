<script setup lang="ts">
import type { AuditEntry } from '#shared/api/audit'
import { joinFacts, locale } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'
import { describeAction, describeActor, describeSubject, describeValue, fieldName } from './wording'

const { entry, timezone } = defineProps<{ entry: AuditEntry; timezone: string }>()
defineEmits<{ close: []; filter: [key: 'device' | 'subject', id: string] }>()

const { page } = useDesk()
const facts = computed(() => ({
  [t('audit.when')]: new Date(entry.at).toLocaleString(locale(), { dateStyle: 'full', timeStyle: 'medium', timeZone: timezone }),
  [t('audit.who')]: joinFacts(describeActor(entry), entry.role && t(`pairing.role.${entry.role}`)),
  ...(describeSubject(entry) && { [t('audit.subject')]: describeSubject(entry) }),
}))
</script>

<template>
  <SidePanel :title="describeAction(entry)" :text="t(`audit.kind.${entry.kind}`)" @close="$emit('close')">
    <FactList :facts />
    <dl v-if="entry.changes.length > 0" data-testid="audit-changes" class="rows text-sm">
      <div v-for="{ field, from, to } in entry.changes" :key="field" class="grid gap-x-4 py-2! sm:grid-cols-[1fr_2fr]">
        <dt>{{ fieldName(field) }}</dt>
        <dd class="min-w-0 whitespace-pre-line sm:text-end">
          <del v-if="from !== undefined" class="block text-muted">{{ describeValue(field, from) }}</del>
          <ins v-if="to !== undefined" class="block font-medium text-highlighted no-underline">
            {{ describeValue(field, to) }}
          </ins>
          <template v-else>{{ t('audit.secret') }}</template>
        </dd>
      </div>
    </dl>
    <div class="flex flex-wrap gap-2">
      <UButton
        v-if="entry.deviceId"
        :label="t('audit.allByDevice')"
        color="neutral"
        variant="outline"
        @click="$emit('filter', 'device', entry.deviceId)"
      />
      <UButton
        v-if="entry.subjectId && describeSubject(entry)"
        :label="t('audit.allAbout', { name: describeSubject(entry) })"
        color="neutral"
        variant="outline"
        class="max-w-full"
        @click="$emit('filter', 'subject', entry.guestId ?? entry.subjectId)"
      />
      <UButton
        v-if="entry.guestId && entry.subjectName"
        :to="`${page}/guests?open=${entry.guestId}`"
        :label="t('audit.openGuest')"
        color="neutral"
        variant="outline"
      />
    </div>
  </SidePanel>
</template>
