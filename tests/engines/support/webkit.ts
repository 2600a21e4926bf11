import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import type { Launch } from './driver'

const ENTER = '\uE007'

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Starts a program in a process group of its own, so that `stop` also ends what it has started. */
async function start(program, args, env) {
  const child = spawn(program, args, { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] })
  await once(child, 'spawn')
  const exited = once(child, 'exit')
  const signal = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid)
  process.once('exit', signal)
  return {
    stdout: child.stdout,
    stop() {
      process.off('exit', signal)
      signal()
      return exited
    },
  }
}

/** WebKitGTK on a screen of its own, driven by plain W3C WebDriver. */
export const launchWebKit: Launch = async ({ home, downloads, viewport }) => {
  mkdirSync(join(home, '.config/gtk-3.0'), { recursive: true })
  // The toolbar would keep the window wider than a phone.
  writeFileSync(join(home, '.config/gtk-3.0/gtk.css'), 'button, entry { min-width: 0; padding: 0; margin: 0 }')
  writeFileSync(join(home, '.config/user-dirs.dirs'), `XDG_DOWNLOAD_DIR="${downloads}"\n`)

  const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', NO_AT_BRIDGE: '1' }
  const screen = await start('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '800x1000x24'], env)
  const display = String(await once(screen.stdout, 'data')).trim()
  const port = await freePort()
  const server = await start('WebKitWebDriver', [`--port=${port}`], { ...env, DISPLAY: `:${display}` })
  server.stdout.resume()
  async function close() {
    await server.stop()
    await screen.stop()
  }

  async function call(path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, body && { method: 'POST', body: JSON.stringify(body) })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`)
    return value
  }

  let session
  try {
    await expect(() => call('/status')).toPass({ intervals: [50], timeout: 20_000 })
    session = `/session/${(await call('/session', { capabilities: {} })).sessionId}`
    await call(`${session}/window/rect`, viewport)
  } catch (error) {
    await close()
    throw error
  }

  const act = (type, ...actions) => call(`${session}/actions`, { actions: [{ id: type, type, actions }] })
  const goto = url => call(`${session}/url`, { url })
  return {
    goto,
    evaluate: (script, ...args) => call(`${session}/execute/sync`, { script: `return (${script})(...arguments)`, args }),
    click: (x, y) =>
      act('pointer', { type: 'pointerMove', x, y }, { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }),
    press(key) {
      const value = key === '\n' ? ENTER : key
      return act('key', { type: 'keyDown', value }, { type: 'keyUp', value })
    },
    screenshot: async () => Buffer.from(await call(`${session}/screenshot`), 'base64'),
    // An automated WebKit keeps its storage in memory, so only the page can start anew.
    async restart(url) {
      await goto('about:blank')
      await goto(url)
    },
    close,
  }
}
