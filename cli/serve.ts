import type { RequestListener, Server } from 'node:http'
import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { writeSetting } from '../server/db/settings'
import { offerDemo } from '../server/demo/demo'
import { hasOrganiser } from '../server/pairing/devices'
import { openDataFolder } from './data-folder'
import { checkArguments, dataFlag, parsePort, parsePublicUrl, publicUrlFlag } from './flags'
import { printOrganiserInvite } from './invite'
import { createServer, listen } from './listen'

const GRACE_MS = 3000

const flags = {
  port: { type: 'string', default: '3000', description: 'The port to listen on; 0 takes a free one' },
  host: { type: 'string', default: '127.0.0.1', description: 'The address to listen on; 0.0.0.0 for every network' },
  data: dataFlag,
  'public-url': publicUrlFlag,
  demo: { type: 'boolean', description: 'Set up a demo fair, if there is no data yet' },
  'tls-cert': { type: 'string', valueHint: 'FILE', description: 'Serve HTTPS with this PEM certificate chain' },
  'tls-key': { type: 'string', valueHint: 'FILE', description: "The certificate's PEM key" },
} as const

export const serve = defineCommand({
  meta: { name: 'serve', description: 'Serve the app and its API' },
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags)
    const port = parsePort(args.port)
    const publicUrl = parsePublicUrl(args['public-url'])
    const server = createServer(args['tls-cert'], args['tls-key'])
    const db = await openDataFolder(args.data)
    if (args.demo) await offerDemo(db)

    server.on('request', await loadApp(resolve(args.data), publicUrl))
    const address = await listen(server, port, args.host)
    stopOnSignal(server)

    const origin = publicUrl ?? address
    await writeSetting(db, 'address', origin)
    console.log(
      `Foyer is ready at ${origin}${publicUrl ? ` (listening on ${address})` : ''}\nIts data is in ${resolve(args.data)}\n`,
    )
    if (await hasOrganiser(db)) console.log('For another organiser invite, run: foyer invite --role organiser')
    else await printOrganiserInvite(db, origin)
    await db.destroy()
  },
})

async function loadApp(dataDir: string, publicUrl = ''): Promise<RequestListener> {
  Object.assign(process.env, { FOYER_DATA_DIR: dataDir, FOYER_PUBLIC_URL: publicUrl })
  // Nitro's build, which lies beside this command's.
  const app: { listener: RequestListener } = await import(new URL('index.mjs', import.meta.url).href)
  return app.listener
}

function stopOnSignal(server: Server): void {
  const stop = () => {
    server.close(() => process.exit(0))
    setTimeout(() => server.closeAllConnections(), GRACE_MS).unref()
  }
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop)
}
