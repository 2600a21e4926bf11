import { pluralRule } from '#shared/i18n'

export default defineI18nConfig(() => ({ fallbackLocale: 'en', pluralRules: { en: pluralRule('en') }, warnHtmlMessage: false }))
