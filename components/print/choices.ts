import { useLocalStorage } from '@vueuse/core'
import { BADGE_LAYOUTS, SIGN_PAPERS } from '#shared/api/print'
import { t } from '#shared/i18n'
import { localKey } from '~/offline/local-storage'

export const usualPaper = () => (/-(US|CA|MX|PH)\b/.test(navigator.language) ? 'letter' : 'a4')

/** Stored on this device, since it depends on the device's printer. */
function useChoice<T extends string>(name: string, options: readonly T[], usual: NoInfer<T>) {
  const stored = useLocalStorage<string>(localKey(`print.${name}`), usual, { writeDefaults: false })
  return computed({ get: () => options.find(option => option === stored.value) ?? usual, set: chosen => (stored.value = chosen) })
}

export const useBadgeLayout = () => useChoice('layout', BADGE_LAYOUTS, usualPaper())
export const useSignPaper = () => useChoice('paper', SIGN_PAPERS, usualPaper())

export const paperOptions = () => SIGN_PAPERS.map(id => ({ id, name: t(`print.papers.${id}`) }))
