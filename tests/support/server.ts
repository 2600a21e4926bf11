import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { databaseIn, dropDatabase } from './postgres'

export const LAUNCHER = fileURLToPath(new URL('../../bin/foyer.mjs', import.meta.url))
export const ADMIN_TOKEN = 'admin-token-for-tests'

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'foyer-test-'))

/** In the run of the server's tests on PostgreSQL, a data folder stands for a database there. */
export async function databaseFor(folder) {
  return process.env.TEST_POSTGRES ? databaseIn(process.env.TEST_POSTGRES, basename(folder)) : ''
}

/** Runs the built command on a free port. Without `data` it gets a folder of its own, which `stop` removes. */
export async function startServer({ flags = [], data, port = 0, command = [process.execPath, LAUNCHER], env = {} } = {}) {
  const folder = data ?? scratchFolder()
  const databaseUrl = env.DATABASE_URL ?? (await databaseFor(folder))
  const child = spawn(command[0], [...command.slice(1), 'serve', '--port', String(port), '--data', folder, ...flags], {
    env: { ...process.env, FOYER_ADMIN_TOKEN: ADMIN_TOKEN, DATABASE_URL: databaseUrl, ...env },
  })
  const exited = once(child, 'exit')
  let output = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', chunk => (output += chunk))
    child.stdout.on('data', chunk => {
      output += chunk
      if (/into the app: |foyer invite/.test(output)) resolve()
    })
    exited.then(() => reject(new Error(`The server stopped: ${output}`)), reject)
  })
  return {
    url: (/listening on (\S+)\)/.exec(output) ?? /ready at (\S+)/.exec(output))[1],
    data: folder,
    databaseUrl,
    child,
    output: () => output,
    async stop(signal = 'SIGKILL') {
      child.kill(signal)
      await exited
      if (!data) rmSync(folder, { recursive: true, force: true })
      if (!data && databaseUrl && !env.DATABASE_URL) await dropDatabase(process.env.TEST_POSTGRES, databaseUrl)
    },
  }
}
