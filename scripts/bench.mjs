// npm run bench:NAME -- [FOLDER] [Playwright's flags, such as -g memory]
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { ensureChromium } from './chromium.mjs'
import { ensurePostgres } from './postgres.mjs'
import { installAndBuild, root } from './steps.mjs'

const [name, ...rest] = process.argv.slice(2)
const folder = rest[0] && !rest[0].startsWith('-') ? resolve(process.env.INIT_CWD ?? '.', rest.shift() ?? '') : ''
if (folder && !existsSync(folder)) {
  console.error(`There is no folder ${folder}.`)
  process.exit(1)
}

installAndBuild()
await ensureChromium()
if (name === 'server') await ensurePostgres()
const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli')
const { status } = spawnSync('node', [playwright, 'test', '--config', 'bench/playwright.config.ts', `bench/${name}/`, ...rest], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, BENCH_FOLDER: folder },
})
process.exit(status ?? 1)
