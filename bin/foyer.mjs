#!/usr/bin/env node
// The launcher. On a Node that is too old, it hands over to the one that install-node.mjs fetched.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { constants } from 'node:os'
import { fileURLToPath } from 'node:url'
import { describeUnsupported, fail, FETCHED_NODE, isSupported } from './node.mjs'

const command = new URL('../.output/server/cli.mjs', import.meta.url)

if (!existsSync(command)) fail('Foyer is not built yet. Run "npm ci && npm run build" in its folder.')

if (isSupported()) {
  await import(command.href)
} else {
  if (!existsSync(FETCHED_NODE)) fail(describeUnsupported())
  // The channel closes even when this process is killed outright, and the child then stops too.
  const child = spawn(FETCHED_NODE, [fileURLToPath(command), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) process.on(signal, () => child.kill(signal))
  child.on('error', error => fail(`Could not start ${FETCHED_NODE}: ${error.message}`))
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code))
}
