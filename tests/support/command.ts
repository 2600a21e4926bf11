import { execFile } from 'node:child_process'
import { expect } from 'vitest'
import { folderForTest } from './running-server'
import { databaseFor, LAUNCHER } from './server'

/** An empty data folder, and in the run on PostgreSQL an empty database. A running server has this shape too. */
export async function newPlace() {
  const data = folderForTest()
  return { data, databaseUrl: await databaseFor(data) }
}

/** Runs the built command on one installation, to its end. */
export function foyer({ data, databaseUrl = '', env }, ...args) {
  const options = { env: { ...process.env, DATABASE_URL: databaseUrl, ...env } }
  return new Promise(resolve =>
    execFile(process.execPath, [LAUNCHER, ...args, '--data', data], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  )
}

export async function succeeds(place, ...args) {
  const run = await foyer(place, ...args)
  expect(run.status, run.stderr).toBe(0)
  return run
}

/** The command fails with one line that matches. */
export async function refuses(message, place, ...args) {
  const { status, stdout, stderr } = await foyer(place, ...args)
  expect(stderr).toMatch(/^foyer: .+\n$/)
  expect(stderr).toMatch(message)
  expect([status, stdout]).toEqual([1, ''])
  return stderr
}
