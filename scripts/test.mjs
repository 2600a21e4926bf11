import { ensureChromium } from './chromium.mjs'
import { installAndBuild, run } from './steps.mjs'

installAndBuild()
await ensureChromium()
run('nuxt prepare')
for (const check of ['lint', 'typecheck', 'test:unit', 'test:browser']) run(`npm run ${check}`)
