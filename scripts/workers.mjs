// Builds the server's worker threads: SQLite's checkpoints, the logo's decoder, and the PDF worker with its fonts.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'
import { root } from './steps.mjs'

// Latin comes first, so that an accented name is set from as few files as can be.
const ALPHABETS = ['latin', 'latin-ext', 'vietnamese', 'greek', 'greek-ext', 'cyrillic', 'cyrillic-ext']
const FAMILIES = { base: 'noto-sans', sc: 'noto-sans-sc', tc: 'noto-sans-tc', jp: 'noto-sans-jp', kr: 'noto-sans-kr' }

const { resolve } = createRequire(import.meta.url)

/** @type {import('esbuild').BuildOptions} */
export const FOR_NODE = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  alias: { '#shared': join(root, 'shared'), '#server': join(root, 'server') },
  // Found in .output/server/node_modules, where Nitro has put it.
  external: ['better-sqlite3'],
  banner: { js: 'import { createRequire as cliRequire } from "node:module"; const require = cliRequire(import.meta.url);' },
}

/** "U+20-7e,U+a0" as pairs of numbers. @param {string} ranges */
function parseRanges(ranges) {
  return ranges.split(',').map(range => {
    const [from = '', to = from] = range.trim().slice(2).split('-')
    return [parseInt(from, 16), parseInt(to, 16)]
  })
}

/** @param {string} name @param {string} folder */
function copyFamily(name, folder) {
  const source = dirname(resolve(`@fontsource-variable/${name}/package.json`))
  /** @type {Record<string, string>} */
  const subsets = JSON.parse(readFileSync(join(source, 'unicode.json'), 'utf8'))
  const wanted = name === FAMILIES.base ? ALPHABETS : Object.keys(subsets).filter(subset => subset.startsWith('['))
  copyFileSync(join(source, 'LICENSE'), join(folder, `fonts/${name}.LICENSE`))
  return wanted.map(subset => {
    const file = `${name}-${subset.replace(/[[\]]/g, '')}`
    copyFileSync(join(source, `files/${file}-wght-normal.woff2`), join(folder, `fonts/${file}.woff2`))
    return { file, ranges: parseRanges(subsets[subset] ?? '') }
  })
}

/** @param {string} serverDir The folder of the server's entry, beside which it looks for its workers. */
export async function buildWorkers(serverDir) {
  await build({
    ...FOR_NODE,
    entryPoints: [join(root, 'server/platform/db/checkpoint-worker.ts')],
    outfile: join(serverDir, 'checkpoint-worker.mjs'),
  })

  await build({
    ...FOR_NODE,
    entryPoints: [join(root, 'server/features/brand/logo-worker.ts')],
    outfile: join(serverDir, 'logo-worker.mjs'),
  })
  copyFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm'), join(serverDir, 'resvg.wasm'))

  const folder = join(serverDir, 'pdf-worker')
  mkdirSync(join(folder, 'fonts'), { recursive: true })
  const index = Object.entries(FAMILIES).map(([family, name]) => [family, copyFamily(name, folder)])
  writeFileSync(join(folder, 'fonts/index.json'), JSON.stringify(Object.fromEntries(index)))
  await build({
    ...FOR_NODE,
    entryPoints: [join(root, 'server/features/print/pdf-worker/worker.ts')],
    outfile: join(folder, 'worker.mjs'),
  })
  // fontkit's table of Unicode properties is read from beside whichever file holds its code.
  copyFileSync(createRequire(resolve('fontkit')).resolve('unicode-properties/data.trie'), join(folder, 'data.trie'))
}
