import { useLocalStorage } from '@vueuse/core'
import { BADGE_LAYOUTS, SIGN_PAPERS } from '#shared/api/print'
import { localKey } from '~/offline/local-storage'

const usualPaper = () => (/-(US|CA|MX|PH)\b/.test(navigator.language) ? 'letter' : 'a4')

/** A choice that belongs to this device, because its printer does. */
function useChoice<T extends string>(name: string, options: Record<T, string>, usual: NoInfer<T>) {
  const stored = useLocalStorage<string>(localKey(`print.${name}`), usual, { writeDefaults: false })
  return computed({
    get: () => (Object.hasOwn(options, stored.value) ? (stored.value as T) : usual),
    set: chosen => (stored.value = chosen),
  })
}

export const useBadgeLayout = () => useChoice('layout', BADGE_LAYOUTS, usualPaper())
export const useSignPaper = () => useChoice('paper', SIGN_PAPERS, usualPaper())

export function asOptions<T extends string>(names: Record<T, string>): { id: T; name: string }[] {
  return (Object.keys(names) as T[]).map(id => ({ id, name: names[id] }))
}

export const counted = (count: number, thing: string) => `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`
