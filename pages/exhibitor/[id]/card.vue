<script setup lang="ts">
import { useCardDraft } from '~/components/card/useCardDraft'
import { useTask } from '~/composables/useTask'

useHead({ title: () => t('leads.card.title') })

const router = useRouter()
const newLead = `/exhibitor/${useRoute().params.id}/new-lead`
const { keepCard } = useCardDraft()

const saving = useTask(async (picture: Blob) => {
  await keepCard(picture)
  await navigateTo(newLead, { replace: true })
})

function leave(): void {
  if (router.options.history.state.back) router.back()
  else void navigateTo('/scan', { replace: true })
}
</script>

<template>
  <div class="flex min-h-0 grow flex-col">
    <h1 class="sr-only">{{ t('leads.card.title') }}</h1>
    <FailureNote :message="saving.error" />
    <CardCapture class="min-h-0" @done="saving.run" @cancel="leave" />
  </div>
</template>
