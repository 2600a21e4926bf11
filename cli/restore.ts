import { rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { messageOf } from '#shared/problem'
import { movedNoteIn } from '#server/features/backup/move'
import { BadBackup, checkBackupFile, restoreBackup, type Restored } from '#server/features/backup/restore'
import { shellLine } from '#server/platform/command-line'
import { databaseUrl, openDatabase } from '#server/platform/db/open'
import { fileArgument } from './backup'
import { makeDataFolder, placeOfData } from './data-folder'
import { dataFlag } from './flags'
import { isRoot, keepOwnerOf, ownerOf } from './folder-owner'

const flags = { data: dataFlag } as const

const CARRIED_OVER = `
Carried over from it: pairings, revocations, replaced badges, erasures, guests' choices, new gates and stands, and webhooks.
Do again what else organisers did after the backup, such as imports, walk-ins and cancellations.`

const NOT_CARRIED_OVER = `
All that organisers and guests did after the backup is undone. Before you open the doors:
  - Revoke again the devices, invites and badges that were revoked since, and the invites that were used since.
  - Erase again the guests who were erased since, and stop sharing for those who asked for that.
  - Pair again the devices that were paired since. What they scanned until now cannot be taken in.
  - Repeat imports, walk-ins and cancellations, and check the webhooks.`

export const restore = defineCommand({
  meta: { name: 'restore', description: 'Put a backup in the place of the installation, whose server must be stopped' },
  args: { file: { type: 'positional', required: false, description: 'What foyer backup wrote' }, ...flags },
  async run({ args, rawArgs }) {
    const [file, folder, place] = [fileArgument(rawArgs, args.file, flags), resolve(args.data), placeOfData(args.data)]
    const postgres = databaseUrl() ? openDatabase(folder) : undefined
    try {
      checkBackupFile(file)
      makeDataFolder(folder)
      keepOwnerOf(folder)
      report(await restoreBackup(file, folder, postgres), place)
    } catch (error) {
      const what = error instanceof BadBackup ? file : `into ${place}`
      throw new Error(`Cannot restore ${what}: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error })
    }
    if (isRoot() && !ownerOf(folder))
      console.log(`The data folder is root's. If another user runs the server: ${shellLine('chown', '-R', 'USER:', folder)}`)
    // This is the way back from PostgreSQL, after which the folder is no longer stale.
    if (!postgres) rmSync(movedNoteIn(folder), { force: true })
    await postgres?.destroy()
  },
})

function report({ contents, takenAt, kept, isCarriedOver }: Restored, place: string): void {
  console.log(`Restored ${contents} into ${place}, as of ${new Date(takenAt).toISOString().slice(0, 19).replace('T', ' ')} UTC.`)
  if (kept)
    console.log(`${kept.isDamaged ? 'The database that was there is damaged, and' : 'What was there'} is kept in ${kept.path}`)
  console.log(isCarriedOver ? CARRIED_OVER : NOT_CARRIED_OVER)
  console.log('\nStart the server at its old address. Phones and stations then resend their scans and notes.')
}
