import { LANGUAGE } from './broadcast/metadata'

export interface Language {
  /** For the `lang` attribute. */
  tag: string
  name: string
  /** What its speakers call it, where that is known and differs. */
  ownName?: string
}

/** Names a language of ISO 639-3. One that the platform does not know keeps its three letters. */
export function describeLanguage(code: string): Language {
  if (!LANGUAGE.test(code)) return { tag: 'und', name: code }
  const [tag = code] = Intl.getCanonicalLocales(code)
  const nameIn = (locale: string) => new Intl.DisplayNames([locale, 'en'], { type: 'language' }).of(tag) ?? code
  const [name, ownName] = [nameIn('en'), nameIn(tag)]
  return { tag, name, ownName: ownName === name ? undefined : ownName }
}

export function languageInWords(code: string): string {
  const { name, ownName } = describeLanguage(code)
  return ownName ? `${name} (${ownName})` : name
}
