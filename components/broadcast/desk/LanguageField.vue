<script setup lang="ts">
import { languageInWords } from '#shared/broadcast-text'
import { locale } from '#shared/i18n'

const OTHER = 'other'
const COMMON =
  `ara ben bul cat ces cym dan deu ell eng est eus fas fin fra gle heb hin hrv hun ind isl ita jpn kor lav lit msa mul nld nor
  pol por ron rus slk slv spa sqi srp swa swe tam tha tur ukr urd vie yue zho`.split(/\s+/)
const options = computed(() => [
  ...COMMON.map(id => ({ id, name: languageInWords(id) })).sort((one, other) => one.name.localeCompare(other.name, locale())),
  { id: OTHER, name: t('broadcast.editor.otherLanguage') },
])

const language = defineModel<string>({ required: true })
// Keeps the text field open when the letters typed into it match a listed language.
const isTyping = ref(false)
const chosen = computed({
  get: () => (COMMON.includes(language.value) && !isTyping.value ? language.value : OTHER),
  set(id) {
    isTyping.value = id === OTHER
    language.value = isTyping.value ? '' : id
  },
})
</script>

<template>
  <div class="space-y-3">
    <SelectField v-model="chosen" :label="t('broadcast.facts.language')" :options />
    <UFormField v-if="chosen === OTHER" :label="t('broadcast.editor.languageCode')">
      <UInput v-model="language" required pattern="[a-z]{3}" autocapitalize="off" @focus="isTyping = true" />
    </UFormField>
  </div>
</template>
