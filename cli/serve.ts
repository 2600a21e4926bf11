import type { RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import { PerformanceObserver } from 'node:perf_hooks'
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8'
import { defineCommand } from 'citty'
import { t } from '#shared/i18n'
import { offerDemo } from '#server/features/demo/demo'
import { offerFullDemo } from '#server/features/demo/full-demo'
import { hasOrganiser } from '#server/features/pairing/devices'
import { databaseUrl, settingUp } from '#server/platform/db/open'
import { readSetting, writeSetting } from '#server/platform/db/settings'
import { log, logFault, openLog } from '#server/platform/log'
import { parseProxies } from '#server/platform/proxies'
import { announceStart, onStop } from '#server/platform/scheduling/lifecycle'
import { version } from '../package.json'
import { watchConnections } from './connections'
import { openToServe, describeDatabase } from './data-folder'
import { checkArguments, dataFlag, parseLevel, parsePort, parseOrigin, publicUrlFlag } from './flags'
import { withHeaders } from './headers'
import { inviteHint, printOrganiserInvite } from './invite'
import { listen } from './listen'
import { stopOnSignal } from './shutdown'
import { lanSite, plainSite } from './site'
import { serveRequests } from './websocket'

const flags = () =>
  ({
    port: { type: 'string', default: '3000', description: t('command.help.serve.port') },
    host: { type: 'string', description: t('command.help.serve.host') },
    lan: { type: 'boolean', description: t('command.help.serve.lan') },
    data: dataFlag(),
    'public-url': publicUrlFlag(),
    demo: { type: 'boolean', description: t('command.help.serve.demo') },
    'demo-full': { type: 'boolean', description: t('command.help.serve.demoFull') },
    'tls-cert': { type: 'string', valueHint: 'FILE', description: t('command.help.serve.tlsCert') },
    'tls-key': { type: 'string', valueHint: 'FILE', description: t('command.help.serve.tlsKey') },
    'allow-private-targets': { type: 'boolean', description: t('command.help.serve.allowPrivateTargets') },
    'trust-proxy': { type: 'string', valueHint: 'LIST', description: t('command.help.serve.trustProxy') },
    'log-level': { type: 'string', valueHint: 'LEVEL', description: t('command.help.serve.logLevel') },
  }) as const

export const serve = defineCommand({
  meta: () => ({ name: 'serve', description: t('command.help.serve.summary') }),
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags())
    const port = parsePort(args.port)
    openLog(parseLevel(args['log-level'] ?? (process.env.FOYER_LOG_LEVEL || 'info')))
    const trusted = args['trust-proxy'] ?? process.env.FOYER_TRUST_PROXY ?? ''
    const proxies = parseProxies(trusted)
    const dataDir = resolve(args.data)
    const options = {
      host: args.host,
      publicUrl: parseOrigin('--public-url', args['public-url']),
      certFile: args['tls-cert'],
      keyFile: args['tls-key'],
    }
    const plain = args.lan ? undefined : plainSite(options)
    const db = await openToServe(dataDir)
    const { server, host, onPort } = plain ?? lanSite(options, dataDir, await readSetting(db, 'address'))
    if (args['demo-full']) await settingUp(db, () => offerFullDemo(db, console.log))
    else if (args.demo) await settingUp(db, () => offerDemo(db))

    keepHeapSmall()
    const app = await loadApp(dataDir)
    const connections = watchConnections(server)
    const address = await listen(server, port, host)
    const bound = (server.address() as AddressInfo).port
    const { publicUrl, localUrl, withRoutes, announce } = onPort(bound)
    // The app reads these once it has started.
    process.env.FOYER_PUBLIC_URL = publicUrl ?? ''
    process.env.FOYER_PRIVATE_TARGETS = args['allow-private-targets'] ? 'allowed' : ''
    process.env.FOYER_TRUST_PROXY = trusted
    serveRequests(server, withHeaders(withRoutes(app), { proxies, needsPlainHttp: !plain }))
    // A signal may come while this command still has the database open.
    const startedUp = Promise.withResolvers<undefined>()
    onStop(() => startedUp.promise)
    stopOnSignal(connections)
    void announceStart()
    log('info', 'started', { version, pid: process.pid, port: bound, database: databaseUrl() ? 'postgresql' : 'sqlite' })

    const origin = publicUrl ?? address
    await writeSetting(db, 'address', origin)
    if (localUrl) console.log(t('command.serve.readyOnLan', { origin, localUrl }))
    else console.log(t(origin === address ? 'command.serve.ready' : 'command.serve.readyBehindProxy', { origin, address }))
    console.log(t('command.serve.dataLocation', { database: describeDatabase(dataDir) }) + '\n')
    announce?.()
    if (await hasOrganiser(db)) console.log(inviteHint(dataDir))
    // With --lan, the one code to scan is the trust page's.
    else await printOrganiserInvite(db, localUrl ?? origin, { withQr: !args.lan, isStart: true })
    await db.destroy()
    startedUp.resolve(undefined)
  },
})

async function loadApp(dataDir: string): Promise<RequestListener> {
  process.env.FOYER_DATA_DIR = dataDir
  // Nitro's build, which lies beside this command's.
  const app: { listener: RequestListener } = await import(new URL('index.mjs', import.meta.url).href)
  // Nitro's own listeners print an error whole, with the values that it carries.
  for (const event of ['uncaughtException', 'unhandledRejection']) process.removeAllListeners(event).on(event, logFault)
  return app.listener
}

// The space for new objects doubles until it has passed this.
const YOUNG_BYTES = 24 * 2 ** 20

/** V8 sizes its heap by the machine, and on a large one would take several times what the server needs. */
function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=40')
  // `--max-semi-space-size` is read only when Node starts, but this one before each growth.
  let factor: number | undefined
  new PerformanceObserver(() => {
    const young = getHeapSpaceStatistics().find(space => space.space_name === 'new_space')
    const wanted = (young?.space_size ?? 0) < YOUNG_BYTES ? 2 : 1
    if (wanted !== factor) setFlagsFromString(`--semi-space-growth-factor=${(factor = wanted)}`)
  }).observe({ type: 'gc' })
}
