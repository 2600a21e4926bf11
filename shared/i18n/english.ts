// Import this once wherever there is no vue-i18n: in the server, the command and the tests.
import { compile, createCoreContext, registerMessageCompiler, resolveValue, translate } from '@intlify/core-base'
import command from '../../i18n/locales/command/en.json'
import app from '../../i18n/locales/en.json'
import { pluralRule, setTranslator } from '.'

// The command's texts are a file of their own, so that no phone downloads them.
const en = { ...app, command }

registerMessageCompiler(compile)
const context = createCoreContext({
  locale: 'en',
  messages: { en },
  pluralRules: { en: pluralRule('en') },
  messageResolver: resolveValue,
  // A terminal's `<name>` is no HTML, and no message is ever put into a page as HTML.
  warnHtmlMessage: false,
})

setTranslator({
  locale: () => 'en',
  has: key => typeof resolveValue(en, key) === 'string',
  translate: (key, params, plural) => String(translate(context, key, params, { plural })),
})
