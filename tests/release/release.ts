// A released phone and station, built from the repository's history.
import { execFileSync, spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { IDBFactory } from 'fake-indexeddb'
import { loadPhoneCode } from '../simulator/phone-code'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const RELEASE = '2fa9594'
const PHONE_MODULES = ['door', 'drain', 'identity', 'ids', 'leads', 'meta', 'outbox', 'pull', 'roster']

/** A source archive or a shallow clone has no history. */
export const hasRelease = spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: ROOT }).status === 0

export async function buildRelease(folder) {
  const paths = ['cli', 'offline', 'server', 'shared', 'package.json']
  const input = execFileSync('git', ['archive', RELEASE, ...paths], { cwd: ROOT, maxBuffer: 2 ** 26 })
  execFileSync('tar', ['-x', '-C', folder], { input })
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))

  const launcher = join(folder, 'foyer.mjs')
  await build({
    entryPoints: [join(folder, 'cli/main.ts')],
    outfile: launcher,
    alias: { '#shared': join(folder, 'shared') },
    define: { INLINE_SCRIPTS: '""' },
    packages: 'external',
    platform: 'node',
    format: 'esm',
    tsconfigRaw: {},
    bundle: true,
  })
  const entry = PHONE_MODULES.map(name => `export * from './offline/${name}'`).join('\n')
  const startApp = await loadPhoneCode({ root: `${folder}/`, entry })

  async function pairPhone(url, invite) {
    const phone = {
      isOnline: true,
      app: startApp({
        indexedDB: new IDBFactory(),
        fetch: (path, call) => (phone.isOnline ? fetch(url + path, call) : Promise.reject(new TypeError('Failed to fetch'))),
      }),
      async sync() {
        await phone.app.pull()
        await phone.app.drain('words')
      },
      async checkIn(code) {
        const stored = await phone.app.loadPhone()
        const gate = stored.fair.gates.find(({ id }) => id === stored.identity.gateId) ?? stored.fair.gates[0]
        const door = { phone: stored, identity: stored.identity, gate, direction: 'in' }
        const { verdict, settled } = await phone.app.checkIn(door, code, await phone.app.findBadge(code))
        await settled
        return verdict
      },
    }
    await phone.app.pair(invite, 'Released phone')
    await phone.sync()
    return phone
  }

  return { launcher, pairPhone }
}
