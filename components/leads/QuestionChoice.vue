<script setup lang="ts">
import type { Question } from '#shared/api/stands'
import type { Answer } from '#shared/leads/model'

/** `shown` has all current answers. The model has only those changed here, where an empty answer clears an older one. */
const { question, shown } = defineProps<{ question: Question; shown: Answer[] }>()
const changed = defineModel<Answer[] | undefined>({ required: true })
const chosen = computed(() => shown.find(answer => answer.question === question.text)?.answer)

function choose(option: string): void {
  const others = (changed.value ?? []).filter(answer => answer.question !== question.text)
  changed.value = [...others, { question: question.text, answer: option === chosen.value ? '' : option }]
}
</script>

<template>
  <fieldset class="min-w-0">
    <legend class="mb-1 font-medium">{{ question.text }}</legend>
    <div class="flex flex-wrap gap-2">
      <ChoiceChip v-for="option in question.options" :key="option" :is-on="option === chosen" @click="choose(option)">
        {{ option }}
      </ChoiceChip>
    </div>
  </fieldset>
</template>
