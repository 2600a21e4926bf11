import { once } from 'node:events'
import { closeSync, constants, fstatSync, openSync, realpathSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { notice } from '../../terminal'
import type { Driver } from './drivers'
import { splitLines, type Line } from './lines'

const POLL_MS = 500
const NOISE_ENDS_AFTER_MS = 300

// A thread of its own, because the kernel holds only a few dozen key events and a write to disk stalls the main one.
// It polls, because a thread that waits in a read would keep the process from ending.
const READER = `
  const { parentPort, workerData: { fd, path } } = require('node:worker_threads')
  const { fstatSync, readSync, statSync } = require('node:fs')
  const buffer = new Uint8Array(16384)
  const opened = fstatSync(fd)
  setInterval(() => {
    try {
      const length = readSync(fd, buffer)
      if (length > 0) parentPort.postMessage(buffer.slice(0, length))
      else if (opened.isCharacterDevice() || statSync(path).ino !== opened.ino) process.exit()
    } catch (error) {
      if (error.code !== 'EAGAIN') process.exit()
    }
  }, 5)`

/** Reads whatever the drivers find, now or later, for as long as the station runs. */
export function watchDevices(drivers: Driver[], gapMs: number | undefined, emit: (source: string, line: Line) => void): void {
  const open = new Set<string>()
  const lastFaults = new Map<string, string>()

  async function read(driver: Driver, path: string, name: string): Promise<void> {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY)
    const lines = splitLines(line => emit(name, line))
    const silence = setTimeout(gapMs ? lines.flush : lines.dropNoise, gapMs ?? NOISE_ENDS_AFTER_MS)
    try {
      if (fstatSync(fd).isDirectory()) throw new Error(t('command.reason.isFolder'))
      const readingNotice = await driver.prepare({ path, name, fd })
      const decode = driver.decoder(lines)
      const reader = new Worker(READER, { eval: true, workerData: { fd, path } })
      reader.on('message', (bytes: Uint8Array) => {
        decode(Buffer.from(bytes))
        silence.refresh()
      })
      await once(reader, 'online')
      lastFaults.delete(path)
      notice(readingNotice)
      await once(reader, 'exit')
      notice(t('command.input.unplugged', { name }))
    } finally {
      clearTimeout(silence)
      closeSync(fd)
    }
  }

  function report(path: string, error: NodeJS.ErrnoException): void {
    const key = error.code === 'EACCES' ? 'command.input.noPermission' : 'command.input.cannotRead'
    const fault = t(key, { path, reason: messageOf(error).trim() })
    if (lastFaults.get(path) !== fault) notice(fault)
    lastFaults.set(path, fault)
  }

  function poll(): void {
    for (const driver of drivers) {
      for (const device of driver.find()) {
        // One device may be found by its name and by a link.
        const path = realPathOf(device.path)
        if (!path || open.has(path)) continue
        open.add(path)
        read(driver, path, device.name)
          .catch(error => report(path, error))
          .finally(() => open.delete(path))
      }
    }
  }

  for (const driver of drivers) if (driver.find().length === 0) notice(driver.waitingNotice())
  poll()
  setInterval(poll, POLL_MS)
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}
