import type { RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { version } from '../package.json'
import { databaseUrl, settingUp } from '#server/platform/db/open'
import { readSetting, writeSetting } from '#server/platform/db/settings'
import { offerDemo } from '#server/features/demo/demo'
import { parseProxies } from '#server/platform/proxies'
import { announceStart, onStop } from '#server/platform/scheduling/lifecycle'
import { log, logFault, openLog } from '#server/platform/log'
import { hasOrganiser } from '#server/features/pairing/devices'
import { watchConnections } from './connections'
import { openToServe, placeOfData } from './data-folder'
import { checkArguments, dataFlag, parseLevel, parsePort, parseOrigin, publicUrlFlag } from './flags'
import { withHeaders } from './headers'
import { keepHeapSmall } from './heap'
import { inviteHint, printOrganiserInvite } from './invite'
import { lanSite } from './lan/site'
import { listen } from './listen'
import { stopOnSignal } from './shutdown'
import { plainSite } from './site'
import { serveRequests } from './websocket'

const flags = {
  port: { type: 'string', default: '3000', description: 'The port to listen on; 0 takes a free one' },
  host: { type: 'string', description: 'The address to listen on: 127.0.0.1, or with --lan every network (0.0.0.0)' },
  lan: { type: 'boolean', description: 'Serve HTTPS to phones on this network, from a certificate authority of its own' },
  data: dataFlag,
  'public-url': publicUrlFlag,
  demo: { type: 'boolean', description: 'Set up a demo fair, if there is no data yet' },
  'tls-cert': { type: 'string', valueHint: 'FILE', description: 'Serve HTTPS with this PEM certificate chain' },
  'tls-key': { type: 'string', valueHint: 'FILE', description: "The certificate's PEM key" },
  'allow-private-targets': { type: 'boolean', description: 'Let webhooks and MQTT reach private and loopback addresses' },
  'trust-proxy': {
    type: 'string',
    valueHint: 'LIST',
    description: 'Believe the X-Forwarded headers of these addresses or networks, or of "loopback" or "private" ones',
  },
  'log-level': { type: 'string', valueHint: 'LEVEL', description: 'debug (every request), info (the default), warn or error' },
} as const

export const serve = defineCommand({
  meta: { name: 'serve', description: 'Serve the app and its API' },
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags)
    const port = parsePort(args.port)
    openLog(parseLevel(args['log-level'] ?? (process.env.FOYER_LOG_LEVEL || 'info')))
    const trusted = args['trust-proxy'] ?? process.env.FOYER_TRUST_PROXY ?? ''
    const proxies = parseProxies(trusted)
    const dataDir = resolve(args.data)
    const wish = {
      host: args.host,
      publicUrl: parseOrigin('--public-url', args['public-url']),
      certFile: args['tls-cert'],
      keyFile: args['tls-key'],
    }
    const plain = args.lan ? undefined : plainSite(wish)
    const db = await openToServe(dataDir)
    const { server, host, at } = plain ?? lanSite(wish, dataDir, await readSetting(db, 'address'))
    if (args.demo) await settingUp(db, () => offerDemo(db))

    keepHeapSmall()
    const app = await loadApp(dataDir)
    const connections = watchConnections(server)
    const address = await listen(server, port, host)
    const bound = (server.address() as AddressInfo).port
    const { publicUrl, localUrl, front, announce } = at(bound)
    // The app reads these once it has started.
    process.env.FOYER_PUBLIC_URL = publicUrl ?? ''
    process.env.FOYER_PRIVATE_TARGETS = args['allow-private-targets'] ? 'allowed' : ''
    process.env.FOYER_TRUST_PROXY = trusted
    serveRequests(server, withHeaders(front(app), { proxies, needsPlainHttp: !plain }))
    // A signal may come while this command still has the database open.
    const greeted = Promise.withResolvers<undefined>()
    onStop(() => greeted.promise)
    stopOnSignal(connections)
    void announceStart()
    log('info', 'started', { version, pid: process.pid, port: bound, database: databaseUrl() ? 'postgresql' : 'sqlite' })

    const origin = publicUrl ?? address
    await writeSetting(db, 'address', origin)
    const aside = localUrl ? ` (on this computer: ${localUrl})` : origin === address ? '' : ` (listening on ${address})`
    console.log(`Foyer is ready at ${origin}${aside}\nIts data is in ${placeOfData(dataDir)}\n`)
    announce?.()
    if (await hasOrganiser(db)) console.log(inviteHint(dataDir))
    // With --lan, the one code to scan is the walk-through's.
    else await printOrganiserInvite(db, localUrl ?? origin, { withQr: !args.lan, isStart: true })
    await db.destroy()
    greeted.resolve(undefined)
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
