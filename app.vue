<script setup lang="ts">
import { en } from '@nuxt/ui/locale'

// Named one by one, so that a phone does not download all of Nuxt UI's languages.
const UI_LOCALES = { en }

const { locale } = useI18n()
useHead({ titleTemplate: title => (title && title !== 'Foyer' ? `${title} · Foyer` : 'Foyer') })
</script>

<template>
  <UApp :locale="UI_LOCALES[locale]" :toaster="null">
    <NuxtLayout>
      <NuxtPage />
    </NuxtLayout>
    <SaveFileDialog />
  </UApp>
</template>
