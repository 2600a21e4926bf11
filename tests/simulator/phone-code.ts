import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import * as storage from 'fake-indexeddb'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const STORAGE_CLASSES = Object.fromEntries(Object.entries(storage).filter(([name]) => name.startsWith('IDB')))

/**
 * Bundles these modules of offline/. Each call of the result starts them afresh, as opening the app does, and gives
 * all their exports. `globals` stand in for the browser's, and must include `indexedDB` and `fetch`.
 */
export async function loadPhoneCode(modules, rewrite = source => source) {
  const load = ({ path }) => ({ contents: rewrite(readFileSync(path, 'utf8')), loader: 'ts' })
  const { outputFiles } = await build({
    stdin: { contents: modules.map(name => `export * from './offline/${name}'`).join('\n'), resolveDir: ROOT },
    alias: { '#shared': `${ROOT}shared` },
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
    request(name, _options, work) {
      const result = (last.get(name) ?? Promise.resolve()).then(work)
      last.set(name, Promise.allSettled([result]))
      return result
    },
  }
}
