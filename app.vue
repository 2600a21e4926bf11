<script setup lang="ts">
import { en } from '@nuxt/ui/locale'
import { accentOf } from '#shared/color'
import { useBrandStore } from '~/stores/brand'

// Named one by one, so that a phone does not download all of Nuxt UI's languages.
const UI_LOCALES = { en }

const { locale } = useI18n()
useHead({ titleTemplate: title => (title && title !== 'Foyer' ? `${title} · Foyer` : 'Foyer') })

const brand = useBrandStore()
useHead(() => {
  const { color } = brand.fair
  if (!color) return {}
  // These selectors outweigh those of main.css, whichever comes first.
  const textContent = `html:root{--ui-primary:${accentOf(color, 'light')}}html.dark:root{--ui-primary:${accentOf(color, 'dark')}}`
  return { style: [{ key: 'accent', textContent }], meta: [{ name: 'theme-color', content: color }] }
})
</script>

<template>
  <UApp :locale="UI_LOCALES[locale]" :toaster="null">
    <NuxtLayout>
      <NuxtPage />
    </NuxtLayout>
    <SaveFileDialog />
  </UApp>
</template>
