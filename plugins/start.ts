import { promiseTimeout } from '@vueuse/core'
import type { Composer } from 'vue-i18n'
import { setTranslator } from '#shared/i18n'
import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

const DRAW_AFTER_MS = 1000
const RETRY_MS = 1000

export default defineNuxtPlugin(async ({ $i18n }) => {
  const i18n = $i18n as Composer
  setTranslator({
    locale: () => i18n.locale.value,
    has: key => i18n.te(key),
    translate: (key, params, plural) => i18n.t(key, params, { plural }),
  })

  // Here and not in app.vue, which the error page replaces.
  useHead({ htmlAttrs: { lang: i18n.locale, dir: () => i18n.localeProperties.value.dir ?? 'ltr' } })

  const [phone, sync] = [usePhoneStore(), useSyncStore()]
  useInstallStore().start()

  async function load(): Promise<void> {
    for (await phone.refresh(); !phone.isLoaded; await phone.refresh()) await promiseTimeout(RETRY_MS)
    sync.start()
  }
  // The app draws even where storage never answers.
  await Promise.race([load(), promiseTimeout(DRAW_AFTER_MS)])
})
