import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { folderForTest } from '../support/running-server'
import { LAUNCHER } from '../support/server'

export const until = check => vi.waitFor(check, { timeout: 15_000, interval: 20 })

function watch(child) {
  const closed = once(child, 'close').then(([status]) => status)
  const run = {
    child,
    closed,
    stdout: '',
    stderr: '',
    type: text => child.stdin.write(text),
    says: (pattern, stream = 'stderr') =>
      until(() => {
        if (!pattern.test(run[stream])) throw new Error(`No ${pattern} in: ${run.stdout}${run.stderr}`)
      }),
    events: () =>
      run.stdout
        .split('\n')
        .slice(0, -1)
        .map(line => JSON.parse(line)),
    /** Types a code, and gives the line of JSON that answers it. */
    async scan(code) {
      const before = run.events().length
      run.type(`${code}\n`)
      await run.says(new RegExp(`^(.*\\n){${before + 1}}`), 'stdout')
      return run.events()[before]
    },
    async end(text = '') {
      child.stdin.end(text)
      return { ...run, status: await closed, stdout: run.stdout, stderr: run.stderr }
    },
    kill(signal = 'SIGKILL') {
      child.kill(signal)
      return closed
    },
  }
  for (const stream of ['stdout', 'stderr']) child[stream].setEncoding('utf8').on('data', text => (run[stream] += text))
  // A command that refuses to start reads nothing.
  child.stdin.on('error', () => {})
  onTestFinished(() => run.kill())
  return run
}

/** The built command behind pipes, in a folder of its own unless given one. */
export function startStation(args, { cwd = folderForTest(), env, launcher = LAUNCHER } = {}) {
  return watch(spawn(process.execPath, [launcher, 'station', ...args], { cwd, env: { ...process.env, ...env } }))
}

/** The built command on a pseudo-terminal, whose screen is `stdout`. */
export function startOnTerminal(args) {
  const script = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))'
  return watch(spawn('python3', ['-c', script, process.execPath, LAUNCHER, 'station', ...args], { cwd: folderForTest() }))
}

/** A pseudo-terminal behind a link at `path`. What is typed arrives there, and killing it pulls the plug. */
export function plugInPort(path) {
  const script = `
import os, sys
scanner, port = os.openpty()
os.symlink(os.ttyname(port), sys.argv[1])
while data := os.read(0, 4096): os.write(scanner, data)`
  return watch(spawn('python3', ['-c', script, path]))
}

export function modesFolder(files) {
  const folder = folderForTest()
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  return folder
}
