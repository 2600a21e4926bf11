// A broadcast in words, for screens, signs and the API. The library in broadcast/ has no catalogue.
import type { Fault } from './broadcast/faults'
import { LANGUAGE } from './broadcast/metadata'
import type { Broadcast } from './broadcast/model'
import { locale, t } from './i18n'

export interface Language {
  /** For the `lang` attribute. */
  tag: string
  name: string
  /** What its speakers call it, where that is known and differs. */
  ownName?: string
}

const SPECIAL_LANGUAGES = ['mul', 'und', 'mis', 'zxx'] as const

/** Names a language of ISO 639-3. One that the platform does not know keeps its three letters. */
export function describeLanguage(code: string): Language {
  if (!LANGUAGE.test(code)) return { tag: 'und', name: code }
  // Browsers have no names for these codes, which are no language.
  const special = SPECIAL_LANGUAGES.find(known => known === code)
  if (special) return { tag: special, name: t(`broadcast.specialLanguage.${special}`) }
  const [tag = code] = Intl.getCanonicalLocales(code)
  const nameIn = (language: string) => new Intl.DisplayNames([language, locale()], { type: 'language' }).of(tag) ?? code
  const [name, ownName] = [nameIn(locale()), nameIn(tag)]
  return { tag, name, ownName: ownName === name ? undefined : ownName }
}

export function languageInWords(code: string): string {
  const { name, ownName } = describeLanguage(code)
  return ownName ? `${name} (${ownName})` : name
}

export function qualityInWords({ standardQuality, highQuality }: Broadcast): string | undefined {
  if (!highQuality) return standardQuality ? t('broadcast.quality.standard') : undefined
  return standardQuality ? t('broadcast.quality.both') : t('broadcast.quality.high')
}

export function ratingInWords(rating: number): string | undefined {
  const level = rating & 0xf
  if (level === 0) return undefined
  return level === 1 ? t('broadcast.rating.allAges') : t('broadcast.rating.fromAge', { age: level + 3 })
}

export function describeBroadcastFault({ field, key, code, params = {} }: Fault): string {
  const name = t(`broadcast.field.${field}`, params)
  const entry = params.entry ? t(`broadcast.field.${params.entry}`) : ''
  return t(`broadcast.fault.${code}`, { ...params, entry, field: key ? `${name} (${key})` : name })
}
