import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineCommand } from 'citty'
import { t } from '#shared/i18n'
import { issueInvite, SERVER_START } from '#server/features/pairing/invites'
import { foyerCommand, shellLine } from '#server/platform/command-line'
import { databaseUrl } from '#server/platform/db/open'
import type { Db } from '#server/platform/db/schema'
import { readSetting } from '#server/platform/db/settings'
import { openDataFolder, describeDatabase } from './data-folder'
import { checkArguments, dataFlag, parseOrigin, publicUrlFlag } from './flags'
import { notice, terminalQr } from './terminal'

const flags = () =>
  ({
    role: { type: 'string', default: 'organiser', description: t('command.help.invite.role') },
    data: dataFlag(),
    'public-url': publicUrlFlag(),
  }) as const

export const invite = defineCommand({
  meta: () => ({ name: 'invite', description: t('command.help.invite.summary') }),
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags())
    if (args.role !== 'organiser') throw new Error(t('command.invite.badRole', { role: args.role }))
    const publicUrl = parseOrigin('--public-url', args['public-url'])
    const db = await openDataFolder(args.data)
    // Each start of a server stores its address.
    const address = await readSetting(db, 'address')
    if (!address) notice(t('command.invite.neverServed', { database: describeDatabase(args.data) }))
    await printOrganiserInvite(db, publicUrl ?? address ?? 'http://localhost:3000')
    await db.destroy()
  },
})

/** How to get an invite for this very installation, from any folder. DATABASE_URL is only named, since it holds a password. */
export function inviteHint(dataDir: string): string {
  const command = foyerCommand(dataDir, 'invite', '--role', 'organiser')
  const hint = t(databaseUrl() ? 'command.invite.hintWithPostgres' : 'command.invite.hint', { command })
  // npm adds its own folders to the path only while it runs a command.
  const folders = (process.env.PATH ?? '').split(delimiter).filter(folder => !folder.includes('node_modules'))
  if (folders.some(folder => existsSync(join(folder, 'foyer')))) return hint
  // From the build, in .output/server.
  const launcher = fileURLToPath(new URL('../../bin/foyer.mjs', import.meta.url))
  return `${hint}\n${t('command.invite.notOnPath', { command: shellLine('node', launcher) })}`
}

export async function printOrganiserInvite(db: Db, origin: string, { withQr = true, isStart = false } = {}): Promise<void> {
  const { url, code } = await issueInvite(db, origin, null, { role: 'organiser' }, isStart ? SERVER_START : undefined)
  if (withQr) console.log(`${terminalQr(url)}\n`)
  console.log(t('command.invite.organiser', { url, code }))
}
