// Node runs TypeScript, but wants the extension that the tests' imports leave out.
import { registerHooks } from 'node:module'

registerHooks({
  resolve: (name, context, next) =>
    next(context.parentURL?.endsWith('.ts') && /^\..*\/[\w-]+$/.test(name) ? `${name}.ts` : name, context),
})
