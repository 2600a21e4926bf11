#!/usr/bin/env node
// The launcher. It runs on Node 20, and moves to a newer Node where the SQLite build needs one.
import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { constants } from 'node:os'
import { fileURLToPath } from 'node:url'
import { bundledNode, hostNodeWillDo } from './node.mjs'

const command = new URL('../.output/server/cli.mjs', import.meta.url)

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`foyer: ${message}`)
  process.exit(1)
}

if (!existsSync(command)) fail('Foyer is not built yet. Run "npm ci && npm run build" in its folder.')

if (hostNodeWillDo()) {
  await import(command.href)
} else {
  const node =
    bundledNode() ??
    fail(
      `Foyer needs Node 22.14 or later, and this is ${process.version}. Update Node, or install again and allow the install script of the package "node".`,
    )
  // The channel closes even when this process is killed outright, and the child then stops too.
  const child = spawn(node, [fileURLToPath(command), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) process.on(signal, () => child.kill(signal))
  child.on('error', error => fail(`Could not start ${node}: ${error.message}`))
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code))
}
