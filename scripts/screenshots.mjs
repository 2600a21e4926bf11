// npm run screenshots -- [Playwright's flags, such as -g door]
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { ensureChromium } from './chromium.mjs'
import { installAndBuild, root } from './steps.mjs'

installAndBuild()
await ensureChromium()
const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli')
const flags = ['--config', 'tests/screenshots', ...process.argv.slice(2)]
process.exit(spawnSync(process.execPath, [playwright, 'test', ...flags], { cwd: root, stdio: 'inherit' }).status ?? 1)
