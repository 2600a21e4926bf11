import type { RequestListener, Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { settingUp } from '../server/db/open'
import { readSetting, writeSetting } from '../server/db/settings'
import { offerDemo } from '../server/demo/demo'
import { announceStart, announceStop } from '../server/live/lifecycle'
import { hasOrganiser } from '../server/pairing/devices'
import { openDataFolder, placeOfData } from './data-folder'
import { checkArguments, dataFlag, parsePort, parseOrigin, publicUrlFlag } from './flags'
import { printOrganiserInvite } from './invite'
import { lanSite } from './lan/site'
import { listen } from './listen'
import { plainSite } from './site'
import { serveRequests } from './upgrade'

const GRACE_MS = 3000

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
} as const

export const serve = defineCommand({
  meta: { name: 'serve', description: 'Serve the app and its API' },
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags)
    const port = parsePort(args.port)
    const dataDir = resolve(args.data)
    const wish = {
      host: args.host,
      publicUrl: parseOrigin('--public-url', args['public-url']),
      certFile: args['tls-cert'],
      keyFile: args['tls-key'],
    }
    const plain = args.lan ? undefined : plainSite(wish)
    const db = await openDataFolder(dataDir)
    const { server, host, at } = plain ?? lanSite(wish, dataDir, await readSetting(db, 'address'))
    if (args.demo) await settingUp(db, () => offerDemo(db))

    const app = await loadApp(dataDir)
    const address = await listen(server, port, host)
    const { publicUrl, localUrl, front, announce } = at((server.address() as AddressInfo).port)
    // The app reads these once it has started.
    process.env.FOYER_PUBLIC_URL = publicUrl ?? ''
    process.env.FOYER_PRIVATE_TARGETS = args['allow-private-targets'] ? 'allowed' : ''
    serveRequests(server, front(app))
    stopOnSignal(server)
    announceStart()

    const origin = publicUrl ?? address
    await writeSetting(db, 'address', origin)
    const aside = localUrl ? ` (on this computer: ${localUrl})` : origin === address ? '' : ` (listening on ${address})`
    console.log(`Foyer is ready at ${origin}${aside}\nIts data is in ${placeOfData(dataDir)}\n`)
    announce?.()
    if (await hasOrganiser(db)) console.log('For another organiser invite, run: foyer invite --role organiser')
    // With --lan, the one code to scan is the walk-through's.
    else await printOrganiserInvite(db, localUrl ?? origin, { withQr: !args.lan })
    await db.destroy()
  },
})

async function loadApp(dataDir: string): Promise<RequestListener> {
  process.env.FOYER_DATA_DIR = dataDir
  // Nitro's build, which lies beside this command's.
  const app: { listener: RequestListener } = await import(new URL('index.mjs', import.meta.url).href)
  return app.listener
}

function stopOnSignal(server: Server): void {
  const stop = () => {
    announceStop()
    // A turn later, so that consumers have stored their cursors.
    server.close(() => setImmediate(() => process.exit(0)))
    // Not by closing connections: the server does not list one that has yet to finish its handshake.
    setTimeout(() => process.exit(0), GRACE_MS).unref()
  }
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop)
}
