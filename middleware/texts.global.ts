import type { Composer } from 'vue-i18n'
import { isDeskPath } from '#shared/desk'
import { t } from '#shared/i18n'
import { useInstallStore } from '~/stores/install'

// The build moves the texts that only the desk shows into these: see scripts/first-download.ts.
const DESK_TEXTS = import.meta.glob<{ default: object }>('../i18n/locales/*.json', { query: '?desk' })

const loaded = new Set<string>()

/** Adds the desk's texts before its first page. It runs after `role.global.ts`, which has turned other roles away. */
export default defineNuxtRouteMiddleware(async to => {
  if (import.meta.dev || !isDeskPath(to.path)) return
  const i18n = useNuxtApp().$i18n as Composer
  const install = useInstallStore()
  try {
    for (const language of new Set(['en', i18n.locale.value])) {
      const texts = loaded.has(language) ? undefined : await DESK_TEXTS[`../i18n/locales/${language}.json`]?.()
      if (texts) i18n.mergeLocaleMessage(language, texts.default)
      loaded.add(language)
    }
  } catch {
    // There is no network, or the server has a newer desk than this app knows of.
    install.checkForUpdate()
    return abortNavigation(createError({ message: t('app.error.deskMissing'), fatal: true }))
  }
})
