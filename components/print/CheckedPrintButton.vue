<script setup lang="ts">
import type { PrintPlan } from '#shared/api/print'
import { useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const {
  what,
  query,
  size = undefined,
  prepare = undefined,
} = defineProps<{
  what: 'badges' | 'signs' | 'broadcast-signs'
  query: Record<string, string>
  label: string
  size?: 'md'
  /** Runs first, and stops the print by giving false. */
  prepare?: () => Promise<boolean>
}>()

const phone = usePhoneStore()
const files = useFileSaver()
const { params } = useDesk()
const plan = shallowRef<PrintPlan>()
watch(
  () => JSON.stringify(query),
  () => (plan.value = undefined),
)

const problemsIn = (checked?: PrintPlan) => JSON.stringify(checked?.problems ?? [])

/** A problem stops the first tap. The next one prints, unless there is a new problem to show. */
const printing = useTask(async () => {
  if (prepare && !(await prepare())) return
  const [asked, seen] = [query, problemsIn(plan.value)]
  plan.value = await phone.api(`GET /events/:event/${what}/plan`, { params, query: asked })
  if (plan.value.problemCount === 0 || problemsIn(plan.value) === seen)
    await files.download(`GET /events/:event/${what}.pdf`, { params, query: asked })
})
</script>

<template>
  <div class="max-w-full space-y-2">
    <UButton
      :label="plan?.problemCount ? t('print.anyway') : label"
      icon="i-lucide-printer"
      color="neutral"
      variant="subtle"
      :size
      :loading="printing.busy"
      @click="printing.run()"
    />
    <PrintProblems :plan />
    <FailureNote :message="printing.error" />
  </div>
</template>
