// Builds the app, the command and the workers into .output, unless it already holds these very sources.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { describeUnsupported, fail, isSupported } from '../bin/node.mjs'
import { root, run } from './steps.mjs'
import { buildWorkers, FOR_NODE } from './workers.mjs'

const SOURCES = [
  'assets',
  'cli',
  'components',
  'composables',
  'i18n',
  'layouts',
  'middleware',
  'offline',
  'pages',
  'plugins',
  'public',
  'bluetooth',
  'scanner',
  'server',
  'service-worker',
  'shared',
  'stores',
  'app.vue',
  'app.config.ts',
  'error.vue',
  'nuxt.config.ts',
  'package.json',
  'package-lock.json',
  'scripts/build.mjs',
  'scripts/workers.mjs',
  'scripts/browser-floor.mjs',
  'scripts/first-download.ts',
  'scripts/second-decoder.mjs',
]
const stampFile = join(root, '.output/sources.sha256')

/** @param {string} path @returns {string[]} */
function filesIn(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false })
  if (!stats?.isDirectory()) return stats ? [path] : []
  return readdirSync(join(root, path))
    .sort()
    .flatMap(name => filesIn(`${path}/${name}`))
}

/** The page's inline scripts, as a content security policy names them. Data in a script element does not run. */
function inlineScriptHashes() {
  const page = readFileSync(join(root, '.output/public/index.html'), 'utf8')
  return Array.from(page.matchAll(/<script(?![^>]*application\/json)[^>]*>(.*?)<\/script>/gs), ([, script = '']) => script)
    .filter(Boolean)
    .map(script => `'sha256-${createHash('sha256').update(script).digest('base64')}'`)
    .join(' ')
}

const stamp = SOURCES.flatMap(filesIn)
  // The type checker leaves these among the sources.
  .filter(file => !file.endsWith('.tsbuildinfo'))
  .reduce((hash, file) => hash.update(file).update(readFileSync(join(root, file))), createHash('sha256'))
  .digest('hex')

if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== stamp) {
  if (!isSupported()) fail(describeUnsupported())
  run('nuxt build')
  await build({
    ...FOR_NODE,
    entryPoints: [join(root, 'cli/main.ts')],
    outfile: join(root, '.output/server/cli.mjs'),
    define: { INLINE_SCRIPTS: JSON.stringify(inlineScriptHashes()) },
  })
  await buildWorkers(join(root, '.output/server'))
  writeFileSync(stampFile, stamp)
}
