// The npm scripts that need a build. Each installs and builds first, where that is not done yet.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { ensureChromium } from './chromium.mjs'
import { ensurePostgres } from './peers.mjs'
import { installAndBuild, root } from './steps.mjs'

const [script, ...args] = process.argv.slice(2)

/** Runs the `node` on the path, which the install may just have fetched. @param {string[]} nodeArgs */
function exitWithNode(nodeArgs, env = process.env) {
  process.exit(spawnSync('node', nodeArgs, { cwd: root, stdio: 'inherit', env }).status ?? 1)
}

/** @param {string} config @param {string[]} flags */
function exitWithPlaywright(config, flags, env = process.env) {
  exitWithNode([createRequire(import.meta.url).resolve('@playwright/test/cli'), 'test', '--config', config, ...flags], env)
}

/** npm run bench:NAME -- [FOLDER] [Playwright's flags, such as -g memory] @param {string[]} benchArgs */
async function bench([name, ...rest]) {
  const folder = rest[0] && !rest[0].startsWith('-') ? resolve(process.env.INIT_CWD ?? '.', rest.shift() ?? '') : ''
  if (folder && !existsSync(folder)) {
    console.error(`There is no folder ${folder}.`)
    process.exit(1)
  }
  installAndBuild()
  await ensureChromium()
  if (name === 'server') await ensurePostgres()
  const env = { ...process.env, BENCH_FOLDER: folder }
  exitWithPlaywright('bench/playwright.config.ts', [`bench/${name}/`, ...rest], env)
}

if (script === 'bench') {
  await bench(args)
} else if (script === 'screenshots') {
  installAndBuild()
  await ensureChromium()
  exitWithPlaywright('tests/screenshots', args)
} else if (script === 'simulate') {
  // npm run simulate -- [--seed N] [--size DOORS] [--seconds N] [--runs N] [--together]
  installAndBuild()
  exitWithNode(['tests/simulator/start.mjs', ...args])
} else {
  installAndBuild()
  process.argv.splice(2, 1, 'serve', '--demo')
  await import('../bin/foyer.mjs')
}
