import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { databaseUrl } from '../server/db/open'
import type { Db } from '../server/db/schema'
import { readSetting } from '../server/db/settings'
import { issueInvite } from '../server/pairing/invites'
import { openDataFolder } from './data-folder'
import { checkArguments, dataFlag, parseOrigin, publicUrlFlag } from './flags'
import { terminalQr } from './terminal-qr'

const flags = {
  role: { type: 'string', default: 'organiser', description: 'Only organiser: the app makes the other invites' },
  data: dataFlag,
  'public-url': publicUrlFlag,
} as const

export const invite = defineCommand({
  meta: { name: 'invite', description: 'Print an invite for an organiser' },
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags)
    if (args.role !== 'organiser')
      throw new Error(`--role must be organiser, and is "${args.role}". An organiser invites the other roles in the app.`)
    const publicUrl = parseOrigin('--public-url', args['public-url'])
    if (!databaseUrl() && !existsSync(args.data))
      console.error(`foyer: ${resolve(args.data)} is new. This invite works for a server started with the same --data.`)
    const db = await openDataFolder(args.data)
    await printOrganiserInvite(db, publicUrl ?? (await readSetting(db, 'address')) ?? 'http://localhost:3000')
    await db.destroy()
  },
})

export async function printOrganiserInvite(db: Db, origin: string, { withQr = true } = {}): Promise<void> {
  const { url, code } = await issueInvite(db, origin, null, { role: 'organiser' })
  if (withQr) console.log(`${terminalQr(url)}\n`)
  console.log(`Organiser invite, for one device within 7 days:\n  ${url}\nOr type this code into the app: ${code}`)
}
