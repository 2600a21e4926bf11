<script setup lang="ts">
import type { Placing } from '#shared/broadcast/link'
import { stated, type ParsedBroadcast } from '#shared/broadcast/model'
import { qualityInWords, ratingInWords } from '#shared/broadcast-text'
import { parseWebUrl } from '#shared/codes/classify'

const { broadcast, placing } = defineProps<{ broadcast: ParsedBroadcast; placing: Partial<Placing> }>()

const languages = computed(() => {
  const own = stated(broadcast, 'language')
  return placing.language && own.length < 2 ? [placing.language] : own
})
const facts = computed(() =>
  Object.entries({
    [t('broadcast.facts.hall')]: placing.hall,
    [t('broadcast.facts.programme')]: stated(broadcast, 'programme').join(', '),
    [t('broadcast.facts.audience')]: stated(broadcast, 'parentalRating').map(ratingInWords).filter(Boolean).join(', '),
    [t('broadcast.facts.quality')]: qualityInWords(broadcast),
    [t('broadcast.facts.assisted')]: stated(broadcast, 'assistedListening').length > 0 && t('broadcast.facts.isAssisted'),
    [t('broadcast.facts.code')]: !broadcast.encrypted && t('broadcast.facts.noCode'),
  }).filter(([, fact]) => fact),
)
const website = computed(() => stated(broadcast, 'programmeUrl').map(parseWebUrl).find(Boolean))
</script>

<template>
  <dl
    v-if="languages.length > 0 || facts.length > 0 || website"
    class="rows *:flex *:justify-between *:gap-4 [&_dd]:text-right [&_dd]:font-semibold [&_dd]:text-highlighted [&_dt]:wrap-normal"
  >
    <div v-if="languages.length > 0">
      <dt>{{ t('broadcast.facts.language') }}</dt>
      <dd><LanguageName v-for="code in languages" :key="code" :code class="block" /></dd>
    </div>
    <div v-for="[name, fact] in facts" :key="name">
      <dt>{{ name }}</dt>
      <dd>{{ fact }}</dd>
    </div>
    <div v-if="website">
      <dt>{{ t('broadcast.facts.website') }}</dt>
      <dd>
        <a :href="website.href" target="_blank" rel="noopener noreferrer" class="underline">{{ website.host }}</a>
      </dd>
    </div>
  </dl>
</template>
