<script setup lang="ts">
import { ABOUT_LENGTH, StandProfile } from '#shared/api/stands'
import { LIMITS } from '#shared/limits'
import { useOwnStand } from './useOwnStand'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

const { profile } = defineProps<{ profile: StandProfile }>()
const phone = usePhoneStore()
const sync = useSyncStore()
const notice = useNoticeStore()
const { params, page } = useOwnStand()

const draft = reactive({
  name: profile.name,
  about: profile.about,
  website: profile.website,
  asksPhone: profile.asksPhone,
  tags: profile.tags.join('\n'),
  questions: profile.questions.map(question => ({ ...question, options: question.options.join('\n') })),
})
const linesOf = (text: string) => [...new Set(text.split('\n').map(line => line.trim()))].filter(Boolean)

const saving = useTask(async () => {
  const questions = draft.questions.map(question => ({ ...question, options: linesOf(question.options) }))
  const poor = questions.find(({ options }) => options.length < 2)
  if (poor) throw new Error(`“${poor.text}” needs at least two answers, one on each line.`)
  const website = /^(https?:|$)/i.test(draft.website.trim()) ? draft.website : `https://${draft.website.trim()}`
  await phone.api('PUT /events/:event/exhibitors/:exhibitor', {
    params,
    body: { ...draft, website, tags: linesOf(draft.tags), questions },
  })
  sync.syncNow()
  notice.show('Stand saved')
  await navigateTo(`${page}/stand`)
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="saving.run()">
    <UFormField label="Stand name"><UInput v-model="draft.name" required :maxlength="LIMITS.nameLength" /></UFormField>
    <UFormField label="About us" help="Guests read it above your contact form.">
      <UTextarea v-model="draft.about" :maxlength="ABOUT_LENGTH" />
    </UFormField>
    <UFormField label="Website">
      <UInput v-model="draft.website" inputmode="url" autocapitalize="off" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <CheckField v-model="draft.asksPhone" label="The form asks for a phone number" />
    <UFormField label="Tags" help="One on each line. Only your stand sees them.">
      <UTextarea v-model="draft.tags" autoresize :placeholder="'Hot\nReseller\nPress'" />
    </UFormField>
    <div v-for="(question, index) in draft.questions" :key="index" class="card space-y-3">
      <UFormField :label="`Question ${index + 1}`">
        <UInput v-model="question.text" required :maxlength="LIMITS.nameLength" placeholder="When will you buy?" />
      </UFormField>
      <UFormField label="Answers" help="One on each line.">
        <UTextarea v-model="question.options" autoresize required />
      </UFormField>
      <CheckField v-model="question.onForm" label="Ask it on the contact form too" />
      <UButton label="Remove question" color="error" variant="outline" size="md" @click="void draft.questions.splice(index, 1)" />
    </div>
    <UButton
      label="Add a question"
      icon="i-lucide-plus"
      color="neutral"
      variant="subtle"
      block
      @click="void draft.questions.push({ text: '', options: '', onForm: false })"
    />
    <FailureNote :message="saving.error" />
    <UButton type="submit" label="Save" :loading="saving.busy" block />
  </form>
</template>
