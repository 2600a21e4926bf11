<script setup lang="ts">
import type { StandProfile } from '#shared/api/stands'
import { ABOUT_LENGTH } from '#shared/api/stands'
import { LIMITS } from '#shared/limits'
import { useOwnStand } from '~/components/leads/useLeads'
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
  const incomplete = questions.find(({ options }) => options.length < 2)
  if (incomplete) throw new Error(t('stand.profile.tooFewAnswers', { question: incomplete.text }))
  const website = /^(https?:|$)/i.test(draft.website.trim()) ? draft.website : `https://${draft.website.trim()}`
  await phone.api('PUT /events/:event/exhibitors/:exhibitor', {
    params,
    body: { ...draft, website, tags: linesOf(draft.tags), questions },
  })
  sync.syncNow()
  notice.show(t('stand.profile.saved'))
  await navigateTo(`${page}/stand`)
})
</script>

<template>
  <form class="space-y-4" @submit.prevent="saving.run()">
    <UFormField :label="t('stand.profile.name')">
      <UInput v-model="draft.name" required :maxlength="LIMITS.nameLength" />
    </UFormField>
    <UFormField :label="t('stand.profile.about')" :help="t('stand.profile.aboutHelp')">
      <UTextarea v-model="draft.about" :maxlength="ABOUT_LENGTH" />
    </UFormField>
    <UFormField :label="t('stand.profile.website')">
      <UInput v-model="draft.website" inputmode="url" autocapitalize="off" :maxlength="LIMITS.nameLength" />
    </UFormField>
    <CheckField v-model="draft.asksPhone" :label="t('stand.profile.asksPhone')" />
    <UFormField :label="t('leads.tags')" :help="t('stand.profile.tagsHelp')">
      <UTextarea v-model="draft.tags" autoresize :placeholder="t('stand.profile.tagsExample')" />
    </UFormField>
    <div v-for="(question, index) in draft.questions" :key="index" class="card space-y-3">
      <UFormField :label="t('stand.profile.question', { number: index + 1 })">
        <UInput
          v-model="question.text"
          required
          :maxlength="LIMITS.nameLength"
          :placeholder="t('stand.profile.questionExample')"
        />
      </UFormField>
      <UFormField :label="t('stand.profile.answers')" :help="t('stand.profile.answersHelp')">
        <UTextarea v-model="question.options" autoresize required />
      </UFormField>
      <CheckField v-model="question.onForm" :label="t('stand.profile.onForm')" />
      <UButton
        :label="t('stand.profile.removeQuestion')"
        color="error"
        variant="outline"
        size="md"
        @click="void draft.questions.splice(index, 1)"
      />
    </div>
    <UButton
      :label="t('stand.profile.addQuestion')"
      icon="i-lucide-plus"
      color="neutral"
      variant="subtle"
      block
      @click="void draft.questions.push({ text: '', options: '', onForm: false })"
    />
    <FailureNote :message="saving.error" />
    <UButton type="submit" :label="t('common.save')" :loading="saving.busy" block />
  </form>
</template>
