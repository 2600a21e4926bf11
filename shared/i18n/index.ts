import type command from '../../i18n/locales/command/en.json'
import type en from '../../i18n/locales/en.json'

type Paths<T> = { [K in keyof T & string]: T[K] extends string ? K : `${K}.${Paths<T[K]>}` }[keyof T & string]

export type MessageKey = Paths<typeof en> | Paths<{ command: typeof command }>
/** The keys below `Prefix`, without it. */
export type KeysUnder<Prefix extends string, Key = MessageKey> = Key extends `${Prefix}.${infer Rest}` ? Rest : never
export type Params = Record<string, string | number | boolean | null>

/** The app's vue-i18n, or English alone in the server and the command. */
export interface Translator {
  locale(): string
  has(key: string): boolean
  translate(key: string, params: Params, count?: number): string
}

// A worker shows no text, so it carries no catalogue.
let translator: Translator = { locale: () => 'en', has: () => false, translate: key => key }

export function setTranslator(next: Translator): void {
  translator = next
}

/** The language shown, for `Intl`. English is British: "15 Mar", 24 hours and "a, b and c". */
export const locale = (): string => (translator.locale() === 'en' ? 'en-GB' : translator.locale())

export const isMessageKey = (key: string): key is MessageKey => translator.has(key)

/**
 * A text of the catalogue. `count` chooses its plural form. Numbers are written as the language writes them, so pass a row,
 * a port or a year as a string. Call it when the text is shown, and not when a module loads: the language can change.
 */
export function t(key: MessageKey, params: Params = {}): string {
  const written = Object.entries(params).map(([name, value]) => [name, typeof value === 'number' ? formatNumber(value) : value])
  return translator.translate(key, Object.fromEntries(written), typeof params.count === 'number' ? params.count : undefined)
}

const numberFormats = new Map<string, Intl.NumberFormat>()

export function formatNumber(value: number): string {
  const format = numberFormats.get(locale()) ?? new Intl.NumberFormat(locale())
  numberFormats.set(locale(), format)
  return format.format(value)
}

/** "11%" for 0.11. */
export const formatPercent = (share: number): string => new Intl.NumberFormat(locale(), { style: 'percent' }).format(share)

/** "a, b and c". A `disjunction` is "a, b or c". */
export function formatList(items: Iterable<string>, type: 'conjunction' | 'disjunction' = 'conjunction'): string {
  return new Intl.ListFormat(locale(), { type }).format(items)
}

/** Short facts on one line, without the empty ones: "Acme · Visitor". */
export const joinFacts = (...facts: (string | null | undefined | false)[]): string => facts.filter(Boolean).join(' · ')

const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'] as const

/** For vue-i18n. A message lists the forms that its language has, in the order above: `{count} guest | {count} guests`. */
export function pluralRule(language: string): (count: number, given: number) => number {
  const rules = new Intl.PluralRules(language)
  const forms = PLURAL_FORMS.filter(form => rules.resolvedOptions().pluralCategories.includes(form))
  return (count, given) => Math.min(forms.indexOf(rules.select(count)), given - 1)
}
