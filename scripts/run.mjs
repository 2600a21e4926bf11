// The npm scripts that install and build first, where that is not done yet.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { ensureChromium } from './chromium.mjs'
import { ensurePostgres } from './peers.mjs'
import { installAndBuild, isInstalled, root } from './steps.mjs'

const [script, ...args] = process.argv.slice(2)

/** Runs the `node` on the path, which the install may just have fetched. @param {string[]} nodeArgs */
function exitWithNode(nodeArgs, env = process.env) {
  process.exit(spawnSync('node', nodeArgs, { cwd: root, stdio: 'inherit', env }).status ?? 1)
}

/** npm run bench:NAME -- [FOLDER] [Playwright's flags, such as -g memory] @param {string[]} benchArgs */
async function bench([name, ...rest]) {
  const folder = rest[0] && !rest[0].startsWith('-') ? resolve(process.env.INIT_CWD ?? '.', rest.shift() ?? '') : ''
  if (folder && !existsSync(folder)) {
    console.error(`There is no folder ${folder}.`)
    process.exit(1)
  }
  if (name === 'server') await ensurePostgres()
  await playwright(['--config', 'bench/playwright.config.ts', `bench/${name}/`, ...rest], { BENCH_FOLDER: folder })
}

/** @param {string[]} flags */
async function playwright(flags, env = {}) {
  installAndBuild()
  await ensureChromium()
  exitWithNode([createRequire(import.meta.url).resolve('@playwright/test/cli'), 'test', ...flags], { ...process.env, ...env })
}

/** npm run dev -- [--port N] */
function dev() {
  const { port } = parseArgs({ args, options: { port: { type: 'string', default: '3000' } } }).values
  if (!isInstalled()) installAndBuild()
  const dataDir = process.env.FOYER_DATA_DIR
  exitWithNode([join(root, 'node_modules/nuxt/bin/nuxt.mjs'), 'dev', '--host', '127.0.0.1', '--port', port], {
    ...process.env,
    // The demo never goes into a database that the shell happens to name.
    ...(!dataDir && { FOYER_DEV_DEMO: 'yes', DATABASE_URL: '' }),
    FOYER_DATA_DIR: dataDir ? resolve(process.env.INIT_CWD ?? '.', dataDir) : join(root, '.dev-data'),
    FOYER_DEV_ORIGIN: `http://127.0.0.1:${port}`,
    FOYER_DEV_STARTED_AT: String(Date.now()),
  })
}

if (script === 'bench') {
  await bench(args)
} else if (script === 'dev') {
  dev()
} else if (script === 'screenshots') {
  await playwright(['--config', 'tests/screenshots', ...args])
} else if (script === 'simulate' || script === 'fixture') {
  installAndBuild()
  const entry = script === 'simulate' ? 'tests/simulator/long.ts' : 'tests/formats/make.ts'
  exitWithNode(['--import', './tests/support/typescript.mjs', entry, ...args])
} else {
  installAndBuild()
  process.argv.splice(2, 1, 'serve', '--demo')
  await import('../bin/foyer.mjs')
}
