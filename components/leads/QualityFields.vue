<script setup lang="ts">
import { NO_QUALITIES, withFacts, type Qualities } from '#shared/leads/fold'
import { BEST_RATING, type Facts } from '#shared/leads/model'
import { useOwnStand } from './useLeads'

/** The model holds only what is changed here. The rest shows as `lead` has it, also when a colleague changes it meanwhile. */
const { lead = NO_QUALITIES } = defineProps<{ lead?: Qualities }>()
const facts = defineModel<Facts>({ required: true })

const { profile } = useOwnStand()
const current = computed(() => withFacts(lead, facts.value))
const tags = computed(() => [...new Set([...(profile.value?.tags ?? []), ...lead.tags])])
const change = (changes: Facts) => (facts.value = { ...facts.value, ...changes })

function toggle(tag: string): void {
  const [addTags, dropTags] = [facts.value.addTags, facts.value.dropTags].map((list = []) => list.filter(other => other !== tag))
  ;(current.value.tags.includes(tag) ? dropTags : addTags)?.push(tag)
  change({ addTags, dropTags })
}
</script>

<template>
  <fieldset>
    <legend class="font-medium">{{ t('leads.rating') }}</legend>
    <button
      v-for="stars in BEST_RATING"
      :key="stars"
      type="button"
      :aria-label="t('leads.stars', { stars, best: BEST_RATING })"
      :aria-pressed="stars === current.rating"
      :class="stars <= current.rating ? 'text-primary' : 'text-dimmed'"
      class="size-12 cursor-pointer text-3xl"
      @click="change({ rating: stars === current.rating ? 0 : stars })"
    >
      {{ stars <= current.rating ? '★' : '☆' }}
    </button>
  </fieldset>
  <fieldset v-if="tags.length > 0" class="min-w-0">
    <legend class="mb-1 font-medium">{{ t('leads.tags') }}</legend>
    <div class="flex flex-wrap gap-2">
      <ChoiceChip v-for="tag in tags" :key="tag" :is-on="current.tags.includes(tag)" @click="toggle(tag)">{{ tag }}</ChoiceChip>
    </div>
  </fieldset>
  <QuestionChoice
    v-for="question in profile?.questions"
    :key="question.text"
    :question
    :shown="current.answers"
    :model-value="facts.answers"
    @update:model-value="change({ answers: $event })"
  />
  <UFormField :label="t('leads.followUp')">
    <UInput
      type="date"
      max="9999-12-31"
      :model-value="current.followUp"
      @update:model-value="change({ followUp: $event ?? '' })"
    />
  </UFormField>
</template>
