// Keeps a new phone's first download small: it gets none of the desk's code or texts, and all that it gets is compressed.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { addVitePlugin, defineNuxtModule } from 'nuxt/kit'
import type { Plugin, Rolldown } from 'vite'
import { DESK_FILE_NAME, isDeskFile, isDeskPath } from '../shared/desk'

interface Texts {
  [key: string]: string | Texts
}

/** A language's file. With `?desk`, as `middleware/texts.global.ts` imports it, it stands for the desk's part. */
const CATALOGUE = /^(.*\/i18n\/locales\/[\w-]+\.json)(\?desk)?$/

export default defineNuxtModule({
  meta: { name: 'first-download' },
  setup(_, nuxt) {
    if (nuxt.options.dev) return
    addVitePlugin(splitOffDesk(nuxt.options.rootDir.replaceAll('\\', '/')), { server: false })

    nuxt.hook('build:manifest', manifest => {
      for (const resource of Object.values(manifest)) if (isDeskFile(resource.file)) resource.prefetch = false
    })

    // The service worker is built after Nitro has compressed the other files.
    nuxt.hook('nitro:build:public-assets', ({ options }) => {
      const file = join(options.output.publicDir, 'sw.js')
      writeFileSync(`${file}.br`, brotliCompressSync(readFileSync(file)))
      writeFileSync(`${file}.gz`, gzipSync(readFileSync(file)))
    })
  },
})

function splitOffDesk(root: string): Plugin {
  const pageOf = (id: string) => (id.startsWith(`${root}/pages/`) ? id.slice(`${root}/pages`.length) : undefined)
  const isScreen = (id: string) => pageOf(id) !== undefined || id.startsWith(`${root}/layouts/`)
  const isDeskScreen = (id: string) => isDeskPath(pageOf(id) ?? '') || id.startsWith(`${root}/layouts/desk`)
  // Besides the desk's own chunk, there are those of the components that it loads lazily, such as the palette.
  let deskModules = new Set<string>()
  const isDeskChunk = ({ name, isEntry, moduleIds }: Pick<Rolldown.PreRenderedChunk, 'name' | 'isEntry' | 'moduleIds'>) =>
    !isEntry && name !== 'start' && name !== 'phone' && moduleIds.some(id => deskModules.has(id))

  return {
    name: 'foyer:split-off-desk',
    buildEnd() {
      const all = [...this.getModuleIds()]
      // A set's iterator also visits what is added on the way.
      const onPhone = new Set(all.filter(id => this.getModuleInfo(id)?.isEntry))
      for (const id of onPhone) {
        const { importedIds = [], dynamicallyImportedIds = [] } = this.getModuleInfo(id) ?? {}
        for (const next of [...importedIds, ...dynamicallyImportedIds])
          if (!isDeskScreen(next) && !next.endsWith('?desk')) onPhone.add(next)
      }
      // Nothing imports the bundler's own helpers.
      deskModules = new Set(all.filter(id => !onPhone.has(id) && !id.startsWith('\0')))
    },

    outputOptions: options => ({
      ...options,
      chunkFileNames: chunk => (isDeskChunk(chunk) ? DESK_FILE_NAME : '_nuxt/[hash].js'),
      // Three files in place of a hundred: they compress better, and the service worker stores files one at a time.
      // Each group also takes what its screens import, unless an earlier group has.
      codeSplitting: {
        groups: [
          { name: 'start', tags: ['$initial'] },
          { name: 'phone', test: id => isScreen(id) && !isDeskScreen(id) },
          { name: 'desk', test: isDeskScreen },
        ],
      },
    }),

    // Which texts go where is known only once the code has been split.
    load: { filter: { id: /\.json\?desk$/ }, handler: () => ({ code: '{}', moduleType: 'json' }) },

    renderChunk(_, { facadeModuleId }, __, { chunks }) {
      const [, file, deskQuery] = CATALOGUE.exec(facadeModuleId ?? '') ?? []
      if (!file) return null
      const isOnPhone = keysUsedIn(Object.values(chunks).filter(chunk => !isDeskChunk(chunk)))
      const part = pick(JSON.parse(readFileSync(file, 'utf8')), key => isOnPhone(key) === !deskQuery)
      return { code: `export default JSON.parse(${JSON.stringify(JSON.stringify(part))})`, map: null }
    },
  }
}

/** Code names a key in full, or by a template with a literal prefix. Any device may be sent any problem. */
function keysUsedIn(chunks: Rolldown.RenderedChunk[]): (key: string) => boolean {
  const code = chunks.flatMap(({ modules }) => Object.values(modules).map(module => module.code)).join('\n')
  const literals = new Set(code.match(/(?<=['"`])\w+\.[\w.-]*(?=['"`]|\$\{)/g))
  const prefixes = ['errors.', ...[...literals].filter(literal => literal.endsWith('.'))]
  return key => literals.has(key) || prefixes.some(prefix => key.startsWith(prefix))
}

function pick(texts: Texts, isWanted: (key: string) => boolean, prefix = ''): Texts {
  const entries = Object.entries(texts).flatMap(([name, value]): [string, string | Texts][] => {
    if (typeof value === 'string') return isWanted(prefix + name) ? [[name, value]] : []
    const group = pick(value, isWanted, `${prefix}${name}.`)
    return Object.keys(group).length > 0 ? [[name, group]] : []
  })
  return Object.fromEntries(entries)
}
