import { existsSync, lchownSync, lstatSync, readdirSync, statSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { sqliteFileIn } from '#server/platform/db/open'
import { notice } from './terminal'

/** What Foyer makes in a data folder. Other things there are not its business. */
const OWN_NAMES = /^((foyer|station)\.sqlite(-\w+)?|serve\.lock|moved\.txt|lan|backups)$/

/** The user who runs the server, as far as the folder tells: its database's owner, or else its own. Never root. */
export function ownerOf(folder: string): Stats | undefined {
  if (!existsSync(folder)) return undefined
  return [sqliteFileIn(folder), folder].map(path => statSync(path, { throwIfNoEntry: false })).find(stats => stats?.uid)
}

export const isRoot = () => process.getuid?.() === 0

/** What a command under `sudo` writes would belong to root, and the service could not open it. A failed command writes too. */
export function keepOwnerOf(folder: string): void {
  if (!isRoot()) return
  process.once('exit', () => {
    try {
      const owner = ownerOf(folder)
      if (owner) for (const name of readdirSync(folder)) if (OWN_NAMES.test(name)) chownTree(owner, join(folder, name))
    } catch (error) {
      notice(t('command.data.stillRoots', { folder, reason: messageOf(error) }))
    }
  })
}

/** Links are left alone, since they may lead to a file that is not Foyer's. */
function chownTree(owner: Stats, path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false })
  if (stats?.isDirectory()) for (const name of readdirSync(path)) chownTree(owner, join(path, name))
  if (stats?.uid === 0 && (stats.isDirectory() || (stats.isFile() && stats.nlink === 1))) lchownSync(path, owner.uid, owner.gid)
}
