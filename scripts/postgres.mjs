import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { aptInstall } from './steps.mjs'

// Debian keeps the server's programs off the path.
const DEBIAN = '/usr/lib/postgresql'

/** The folder of the system's PostgreSQL server programs. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : []
  return [...(process.env.PATH ?? '').split(delimiter), ...versions.map(version => join(DEBIAN, version, 'bin'))].find(folder =>
    ['initdb', 'postgres'].every(name => existsSync(join(folder, name))),
  )
}

export async function ensurePostgres() {
  if (!findPostgres()) await aptInstall('postgresql')
  if (!findPostgres())
    throw new Error('No PostgreSQL was found, and none could be installed. Put "initdb" and "postgres" on the path.')
}
