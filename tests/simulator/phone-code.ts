import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import * as storage from 'fake-indexeddb'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const STORAGE_CLASSES = Object.fromEntries(Object.entries(storage).filter(([name]) => name.startsWith('IDB')))

const ENTRY = `
  ${['card-drafts', 'database', 'door', 'leads', 'outbox', 'outbox-file', 'roster', 'seals', 'sync'].map(name => `export * from './offline/${name}'`).join('\n')}
  export { isForgotten } from '#shared/sync/identities'
  export { newItem } from '#shared/sync/items'
  export { serverNow } from '#shared/sync/store'
  import { drain as drainLane } from './offline/sync'
  // tests/formats is never edited, and calls the first lane by its first name.
  export const drain = lane => drainLane(lane === 'words' ? 'items' : lane)`

/**
 * Bundles offline/. Each call of the result starts it afresh, as opening the app does, and gives all its exports.
 * `globals` stand in for the browser's, and must include `indexedDB` and `fetch`.
 */
export async function loadPhoneCode({ rewrite = source => source, root = ROOT, entry = ENTRY } = {}) {
  const load = ({ path }) => ({ contents: rewrite(readFileSync(path, 'utf8')), loader: 'ts' })
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: root },
    alias: { '#shared': `${root}shared` },
    plugins: [{ name: 'rewrite', setup: bundler => bundler.onLoad({ filter: /\.ts$/ }, load) }],
    tsconfigRaw: {},
    bundle: true,
    write: false,
    globalName: 'app',
  })
  return globals => {
    const scope = { ...STORAGE_CLASSES, navigator: { onLine: true, locks: openLocks() }, BroadcastChannel: Unheard, ...globals }
    return new Function(...Object.keys(scope), `${outputFiles[0].text}; return app`)(...Object.values(scope))
  }
}

class Unheard {
  postMessage() {}
}

// Node's own Web Locks would be shared by all phones.
function openLocks() {
  const last = new Map()
  return {
    request(name, ...rest) {
      const result = (last.get(name) ?? Promise.resolve()).then(rest.at(-1))
      last.set(name, Promise.allSettled([result]))
      return result
    },
  }
}
